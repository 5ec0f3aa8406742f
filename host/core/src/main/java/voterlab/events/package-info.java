/** One run in exact continuous time, event by event. Mechanisms and measurements join it as a {@link voterlab.events.Plugin}. */
package voterlab.events;
