package voterlab.campaign.work;

import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.model.sweeps.Sweep;

/**
 * One of so many shares of a sweep's runs. The split follows from the sweep alone.
 *
 * @param number from 1; or 0, with a count of 0, for all the work that is left
 */
public record Shard(int number, int count) {
    public static final Shard ALL = new Shard(0, 0);

    public static final int MAX = 100_000;
    /** Points are cut up until each shard has about so many blocks, which evens out their costs. */
    private static final int BLOCKS = 8;

    private static final int WORD = 64;
    private static final Pattern TEXT = Pattern.compile("(\\d{1,6})/(\\d{1,6})");

    /** i/n. Shard 0 is shard n, so a scheduler may count from 0 or from 1. */
    public static Shard parse(String text) {
        Matcher parts = TEXT.matcher(text);
        int count = parts.matches() ? Integer.parseInt(parts.group(2)) : 0;
        InputException.unless(
                count >= 1 && count <= MAX && Integer.parseInt(parts.group(1)) <= count,
                "`shard` must be i/n, with i up to n and n from 1 to " + MAX + ", not '" + text + "'.");
        return new Shard(Math.floorMod(Integer.parseInt(parts.group(1)) - 1, count) + 1, count);
    }

    public boolean isAll() {
        return count == 0;
    }

    public String folderName() {
        return isAll() ? "all" : "shard-" + number + "-of-" + count;
    }

    /** This shard's runs of a point, from the run {@code first} on. A point that runs to a precision is not cut. */
    public List<Range> share(Sweep sweep, Sweep.Point point, int first) {
        Experiment experiment = point.experiment();
        int end = experiment.runs();
        if (isAll()) {
            return first < end ? List.of(new Range(first, end)) : List.of();
        }
        int blocks = sweep.precision().isSet()
                ? 1
                : Math.min(count, Math.ceilDiv(BLOCKS * count, sweep.points().size()));
        // Runs that share a graph, a group or a word are cheaper together. A few large graphs would leave shards idle.
        int perGraph = experiment.runsPerGraph().orElse(Integer.MAX_VALUE);
        int grain = perGraph <= Math.max(WORD, end / BLOCKS / blocks)
                ? perGraph
                : experiment.isGrouped() || (experiment.update() == Update.SYNC && experiment.opinions() == 2)
                        ? WORD
                        : 1;
        long units = (long) Math.ceilDiv(end, grain) - first / grain;
        IntFunction<Integer> edge =
                block -> Math.clamp((first / grain + Math.ceilDiv(units * block, blocks)) * grain, first, end);
        return IntStream.range(0, blocks)
                .filter(block -> owner((long) point.number() * blocks + block) == number)
                .mapToObj(block -> new Range(edge.apply(block), edge.apply(block + 1)))
                .filter(range -> range.size() > 0)
                .toList();
    }

    /** Each round of the shards starts one further on, so that none gets the same corner of the grid every time. */
    private int owner(long block) {
        return (int) ((block + block / count) % count) + 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
