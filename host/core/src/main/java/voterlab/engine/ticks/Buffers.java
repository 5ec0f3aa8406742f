package voterlab.engine.ticks;

import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import voterlab.kernels.Job;
import voterlab.kernels.LaunchCheck;
import voterlab.kernels.Xoshiro;
import voterlab.kernels.vector.Operands;
import voterlab.observables.StateCodec;

/** The arrays that the kernels of one batch take, as the host makes, saves and sends them. {@link Job} has the layout. */
public final class Buffers extends Operands {
    /** Arrays that go to or from a device together. */
    public enum Part {
        LEDGER,
        STATES,
        RULE,
        /** What a new batch needs: all but the states, streams and marks, which its kernels fill. */
        START,
        ALL
    }

    /** The items at the end of each reusable array that are for the {@link LaunchCheck}. */
    private static final int CHECK_ITEMS = 2;

    /** The place of the ledger among the {@link #arrays}. */
    public static final int LEDGER = 8;

    /** For one batch, sharing the program's arrays. {@code neighbours} comes from {@link #neighbours}. */
    public Buffers(Program program, Shape shape, int[] neighbours) {
        super(inputs(program, shape, neighbours), lengths(program, shape), RankMasks.TABLE);
    }

    /**
     * Arrays of their own, to {@link #load} again and again, which fit each of some shapes. {@code room} gives each one's length from its place in {@link
     * #arrays} and the length that is needed.
     */
    public static Buffers reusable(Program program, List<Shape> shapes, IntBinaryOperator room) {
        int[] most = lengths(program, shapes.getFirst());
        for (Shape shape : shapes) {
            int[] needed = lengths(program, shape);
            Arrays.setAll(most, i -> Math.max(most[i], needed[i]));
        }
        Arrays.setAll(most, i -> i == 0 ? Job.SIZE : room.applyAsInt(i, most[i]) + CHECK_ITEMS);
        return new Buffers(most);
    }

    public int[] lengths() {
        return arrays().stream().mapToInt(Array::getLength).toArray();
    }

    /** Arrays of zeros. */
    public Buffers(int[] lengths) {
        List<int[]> inputs =
                Arrays.stream(lengths, 0, INPUTS).mapToObj(int[]::new).toList();
        super(inputs, lengths, new long[RankMasks.TABLE.length]);
    }

    private static List<int[]> inputs(Program program, Shape shape, int[] neighbours) {
        int[] rule = program.experiment.stages().size() > 1 ? program.rule.clone() : program.rule;
        return List.of(program.job(shape), program.offsets, neighbours, rule, program.start);
    }

    private static int[] lengths(Program program, Shape shape) {
        int[] job = program.job(shape);
        boolean longs = program.runsPerLane() > 1;
        int lanes = shape.capacity();
        int states = Math.multiplyExact(lanes, job[Job.STATE_SIZE]);
        IntStream written = IntStream.of(
                longs ? 0 : states,
                longs ? states : 0,
                lanes * job[Job.STREAMS] * Xoshiro.WORDS,
                lanes * program.runsPerLane() * job[Job.LEDGER_SIZE],
                lanes * program.scratchWorkers(shape) * job[Job.SCRATCH_SIZE],
                lanes * job[Job.MARKS_SIZE]);
        IntStream read = inputs(program, shape, program.adjacency).stream().mapToInt(array -> array.length);
        return IntStream.concat(read, written).toArray();
    }

    /**
     * All that a batch's kernels keep from one launch to the next. It does not depend on the number of workers. False, with
     * nothing changed, if what is being read has another width or capacity.
     */
    public boolean carry(Program program, StateCodec codec) {
        int[] saved = Arrays.copyOf(job, Job.SAVED);
        codec.ints(saved, 0, saved.length);
        int lanes = job[Job.CAPACITY];
        if (saved[Job.WIDTH] != job[Job.WIDTH] || saved[Job.CAPACITY] != lanes) {
            return false;
        }
        System.arraycopy(saved, 0, job, 0, Job.SAVED);
        if (program.runsPerLane() > 1) {
            codec.longs(bits, 0, lanes * job[Job.STATE_SIZE]);
        } else {
            codec.ints(state, 0, lanes * job[Job.STATE_SIZE]);
        }
        codec.longs(streams, 0, lanes * job[Job.STREAMS] * Xoshiro.WORDS);
        codec.ints(ledger, 0, lanes * job[Job.RUNS_PER_LANE] * job[Job.LEDGER_SIZE]);
        return true;
    }

    /** In the order of the fields, but with the ranks last. */
    public List<Object> arrays() {
        return List.of(job, offsets, neighbours, rule, start, state, bits, streams, ledger, scratch, marks, ranks);
    }

    /** Those of a part that go to a device. */
    public List<Object> sent(Part part) {
        return part == Part.START
                ? List.of(offsets, neighbours, rule, start, ranks, ledger, scratch)
                : part == Part.RULE ? List.of(rule) : written(part);
    }

    /** Those of a part that the kernels write and keep. */
    public List<Object> written(Part part) {
        return switch (part) {
            case LEDGER, START -> List.of(ledger);
            case RULE -> List.of();
            case STATES -> List.of(state, bits);
            case ALL -> List.of(ledger, state, bits, streams);
        };
    }

    public boolean fits(Program program, Shape shape) {
        int[] needed = lengths(program, shape);
        int[] held = lengths();
        return IntStream.range(0, needed.length).allMatch(i -> i == 0 || needed[i] + CHECK_ITEMS <= held[i]);
    }

    /** Makes reusable buffers ready for a program that {@link #fits}. */
    public void load(Program program, Shape shape) {
        List<int[]> inputs = inputs(program, shape, neighbours(program, shape.width()));
        for (int i = 0; i < INPUTS; i++) {
            System.arraycopy(inputs.get(i), 0, arrays().get(i), 0, inputs.get(i).length);
        }
        System.arraycopy(RankMasks.TABLE, 0, ranks, 0, ranks.length);
        Arrays.fill(ledger, 0);
        Arrays.fill(scratch, 0);
    }

    /** Makes loaded buffers ready for another batch of the same program. A finished batch leaves the scratch fit. */
    public void rewind(Program program, Shape shape) {
        System.arraycopy(program.job(shape), 0, job, 0, Job.SIZE);
        Arrays.fill(ledger, 0);
    }

    /** The graph's neighbours multiplied by the width. Batches can share it. */
    public static int[] neighbours(Program program, int width) {
        int[] neighbours = program.adjacency;
        return width == 1
                ? neighbours
                : Arrays.stream(neighbours).map(node -> node * width).toArray();
    }
}
