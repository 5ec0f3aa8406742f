/**
 * The tick kernels: static methods over primitive arrays, in integers only, that a JVM thread or a GPU thread runs.
 * Internal: no compatibility is promised.
 *
 * <p>A kernel's first arguments say which lane its thread has, and which of that lane's workers it is. {@link voterlab.kernels.Job} holds its scalars and the array
 * layout, and {@link voterlab.kernels.Ledger} what it exchanges with the host. {@code work} is {@link
 * voterlab.kernels.Job#WORK} longs of the thread's own, which need not keep their contents.
 *
 * <p>The code stays in the subset that TornadoVM compiles correctly: no objects, no {@code >>>}, no library rotations
 * or unsigned comparisons. {@code (x >> k) & mask} stands for an unsigned shift.
 */
package voterlab.kernels;
