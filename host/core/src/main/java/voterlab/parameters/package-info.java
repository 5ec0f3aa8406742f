/** How a parameter is declared, and how the parameters of a model are read from JSON and from files. */
package voterlab.parameters;
