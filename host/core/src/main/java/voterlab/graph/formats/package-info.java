/** What all readers of graphs share, and the writers. */
package voterlab.graph.formats;
