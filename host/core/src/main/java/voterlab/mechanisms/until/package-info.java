/** Runs that stop when a condition first holds. */
package voterlab.mechanisms.until;
