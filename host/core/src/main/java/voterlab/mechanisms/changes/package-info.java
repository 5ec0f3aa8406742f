/** Rates that change at given times. */
package voterlab.mechanisms.changes;
