/** The families of graphs that a recipe can name. */
package voterlab.graph.generators;
