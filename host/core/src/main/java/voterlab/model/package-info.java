/** An experiment as a checked value: the model, its parameters, and sweeps over them. */
package voterlab.model;
