/** The Arrow tables on disk, and the summaries that are read from them. */
package voterlab.results;
