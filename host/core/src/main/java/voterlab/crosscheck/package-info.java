/** Holds a device to the CPU bit for bit, and the CPU to the reference engine and the master equation. */
package voterlab.crosscheck;
