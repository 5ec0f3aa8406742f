/** A graph in memory, with its labels and components. */
package voterlab.graph.network;
