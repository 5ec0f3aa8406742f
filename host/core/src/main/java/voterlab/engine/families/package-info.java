/** The kernel families. Each says which models it takes, and owns its kernels, tables, memory and wording. */
package voterlab.engine.families;
