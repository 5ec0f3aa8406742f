/** The Vector API variant of the tick of independent runs. */
package voterlab.kernels.bits.vector;
