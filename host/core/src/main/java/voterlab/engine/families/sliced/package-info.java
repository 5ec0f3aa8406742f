/** The host code of {@link voterlab.kernels.sliced}. */
package voterlab.engine.families.sliced;
