/** Two opinions under {@code sync}, with a bit for each run. */
package voterlab.kernels.sliced;
