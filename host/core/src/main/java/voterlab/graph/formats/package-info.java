/**
 * Readers and writers of graph files.
 *
 * <p>They do not use JGraphT's importers, which in version 1.5.3 refuse GML with text ids and GraphML that is nested or has no namespace, and leave
 * GML's entities undecoded.
 */
package voterlab.graph.formats;
