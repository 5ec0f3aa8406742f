/** What is measured in a run at each sample time. A new measurement is a class here and a line in {@link voterlab.measurements.Measurements}. */
package voterlab.measurements;
