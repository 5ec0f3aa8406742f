/** The table of rates that every model compiles to, and the imitation rules in it. Nothing here reads JSON or files. */
package voterlab.process.rates;
