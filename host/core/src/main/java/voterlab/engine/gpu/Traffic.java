package voterlab.engine.gpu;

/** What has gone to a device and back in some time, and for how long the device was at work. */
public final class Traffic {
    public long launches;

    /** The most threads in a launch that took ticks. */
    public int workItems;

    /** To set batches up. */
    public long startBytes;

    public long otherBytes;
    public long busyNanos;

    Traffic() {}
}
