/** The step that makes the counts of a start exact, for runs that share a word. */
package voterlab.kernels.placement;
