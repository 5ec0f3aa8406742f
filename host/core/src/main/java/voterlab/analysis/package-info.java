/** Measurements from a finished result, such as plateaus and waiting times, with jackknife errors. */
package voterlab.analysis;
