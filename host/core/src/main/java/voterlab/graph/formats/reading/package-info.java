/** Tells what kind of file a graph is in, unpacks it, and hands it to its reader. */
package voterlab.graph.formats.reading;
