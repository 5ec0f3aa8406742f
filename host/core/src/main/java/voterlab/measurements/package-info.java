/** What is measured in a run at each sample time. A new one is a constant in {@link voterlab.measurements.Measurement}. */
package voterlab.measurements;
