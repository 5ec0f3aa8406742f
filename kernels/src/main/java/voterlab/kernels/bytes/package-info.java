/** Grouped runs, and {@code sync}, with a byte for each run. */
package voterlab.kernels.bytes;
