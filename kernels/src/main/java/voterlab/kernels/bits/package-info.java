/** Kernels that give each run a bit, so that a word holds one node of 64 runs. */
package voterlab.kernels.bits;
