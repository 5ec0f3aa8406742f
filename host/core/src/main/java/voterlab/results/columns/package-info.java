/** The columns of each table of a result, and how a point's runs fill them. */
package voterlab.results.columns;
