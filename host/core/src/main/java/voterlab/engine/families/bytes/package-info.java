/** The host code of {@link voterlab.kernels.bytes}. */
package voterlab.engine.families.bytes;
