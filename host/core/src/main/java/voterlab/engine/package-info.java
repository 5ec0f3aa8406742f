/** What every engine offers the scheduler: it is made ready for a graph, and then fills batches of runs. */
package voterlab.engine;
