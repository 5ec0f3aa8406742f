/** The rate equations of the complete graph, and their closed forms. */
package voterlab.theory.meanfield;
