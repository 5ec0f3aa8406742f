package voterlab.events;

import voterlab.process.Mechanism;

/** A mechanism that the event engine carries out. */
public interface EventMechanism extends Mechanism {
    /** Its part in one run, whose nodes and links are in place. */
    Plugin plugInto(Run run);
}
