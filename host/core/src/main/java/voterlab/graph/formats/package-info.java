/** Readers and writers of graph files. */
package voterlab.graph.formats;
