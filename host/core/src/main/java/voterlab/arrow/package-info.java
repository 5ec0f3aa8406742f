/** Reads and writes the Arrow files of results, row by row. */
package voterlab.arrow;
