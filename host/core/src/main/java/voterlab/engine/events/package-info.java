/** The engine that makes runs one at a time with {@link voterlab.events.Run}. */
package voterlab.engine.events;
