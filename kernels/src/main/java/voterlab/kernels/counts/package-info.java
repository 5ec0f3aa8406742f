/** Runs on the complete graph, where the counts are the whole state. */
package voterlab.kernels.counts;
