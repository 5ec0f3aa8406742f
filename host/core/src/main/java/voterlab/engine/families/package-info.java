/** The list of the kernel families. Each has a folder here, which says which models it takes and makes its tables. */
package voterlab.engine.families;
