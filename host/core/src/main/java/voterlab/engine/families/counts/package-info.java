/** The host code of {@link voterlab.kernels.counts}. */
package voterlab.engine.families.counts;
