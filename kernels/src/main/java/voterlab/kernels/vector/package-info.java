/**
 * What the Vector API variants share. They are for the CPU alone, and each gives the same bits as the kernel it stands for. A variant
 * is kept only if it makes some ordinary job 1.5 times as fast with 256-bit vectors.
 *
 * <p>Methods here are small and hand each other arrays, never vectors. When the JIT runs out of its budget for inlining,
 * or leaves a helper out of line, vectors become objects on the heap and everything is many times slower.
 *
 * <p>A vector that a loop carries takes its masked operations through {@code lanewise} itself. The JIT learns its class from the
 * profile of the call, and that of a rarely used shorthand in the JDK may still be empty.
 */
package voterlab.kernels.vector;
