/**
 * The event engine: one run at a time, event by event, in exact continuous time. A {@link voterlab.engine.events.Run} has the
 * nodes and their {@link voterlab.engine.events.Links}, and everything else plugs in as a {@link voterlab.engine.events.Part}.
 */
package voterlab.engine.events;
