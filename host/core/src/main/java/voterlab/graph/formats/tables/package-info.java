/** Reads tables of rows and columns, whose layout has to be guessed. Where the evidence leaves a doubt, the user is asked. */
package voterlab.graph.formats.tables;
