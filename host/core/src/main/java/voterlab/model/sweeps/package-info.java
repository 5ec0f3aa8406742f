/** Sweeps over the parameters of an experiment, and the precision that they run to. */
package voterlab.model.sweeps;
