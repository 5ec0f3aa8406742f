/**
 * Vector API variants of the kernels, for the CPU alone. Each gives the same bits as the kernel it stands for.
 *
 * <p>Methods here are small and hand each other arrays, never vectors. When the JIT runs out of its budget for inlining,
 * or leaves a helper out of line, vectors become objects on the heap and everything is many times slower.
 */
package voterlab.kernels.vector;
