/** Fits a model to a panel or a series by the method of simulated moments. */
package voterlab.fit;
