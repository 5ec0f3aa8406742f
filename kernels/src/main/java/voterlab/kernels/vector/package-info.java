/** Vector API variants of the kernels, for the CPU alone. Each gives the same bits as the kernel it stands for. */
package voterlab.kernels.vector;
