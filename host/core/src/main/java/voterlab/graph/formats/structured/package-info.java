/**
 * Reads the formats that have a grammar of their own.
 *
 * <p>JGraphT's importers would not do: in version 1.5.3 they refuse GML with text ids and GraphML that is nested or has no namespace, and leave
 * GML's entities undecoded.
 */
package voterlab.graph.formats.structured;
