/** An experiment as a checked value: a model on a graph, with its initial state, its schedule and its runs. */
package voterlab.model;
