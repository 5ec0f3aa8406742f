/** The stochastic process: a model with its rates, nodes, absorbing states and mechanisms. Nothing here reads JSON or files. */
package voterlab.process;
