package voterlab.engine.families.bits;

import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Recall;
import voterlab.kernels.Job;
import voterlab.kernels.bits.BitMemory;
import voterlab.kernels.bits.Planes;
import voterlab.measurements.Observation;

/** Counts for all the runs of a word at once. */
record BitRecall() implements Recall {
    @Override
    public void begin(Lanes lanes) {
        IntStream.range(0, lanes.job[Job.LANES]).forEach(lane -> BitMemory.begin(lanes.job, lane, lanes.states().bits));
    }

    @Override
    public ObjIntConsumer<Observation> counter(Lanes lanes) {
        long[] marks = new long[BitMemory.marks(lanes.job)];
        int[] persistent = new int[Planes.RUNS];
        int[] overlapping = new int[Planes.RUNS];
        int[] counted = {-1};
        return (seen, slot) -> {
            if (counted[0] != slot / Planes.RUNS) {
                counted[0] = slot / Planes.RUNS;
                BitMemory.count(lanes.job, counted[0], lanes.states().bits, marks, persistent, overlapping);
            }
            seen.persistent = persistent[slot % Planes.RUNS];
            seen.overlapping = overlapping[slot % Planes.RUNS];
        };
    }
}
