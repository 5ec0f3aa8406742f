/** The variants of these kernels. {@link voterlab.kernels.vector} says how they are written. */
package voterlab.kernels.sliced.vector;
