/** The host code of {@link voterlab.kernels.lanes}. */
package voterlab.engine.families.lanes;
