/** Pictures of results and curves. */
package voterlab.plot;
