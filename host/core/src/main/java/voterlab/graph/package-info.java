/** Which graph to use: a recipe, a file, or edges that a program gave. */
package voterlab.graph;
