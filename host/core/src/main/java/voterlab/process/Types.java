package voterlab.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.input.Heading;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.random.Arrangement;

/**
 * A label on each node that never changes: so many of each type, placed afresh in each run, or as listed. The arrays must not be changed.
 *
 * @param names whole numbers in rising order, or words by the alphabet; empty if the nodes have no types
 * @param listed by node, or empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Types(List<String> names, int[] sizes, short[] listed) {
    private static final int MOST = 10_000;

    /** For nodes that have none. */
    public static Types none(int nodes) {
        return new Types(List.of(), new int[] {nodes}, new short[0]);
    }

    public static Types counted(int[] sizes, int nodes) {
        long total = Arrays.stream(sizes).asLongStream().sum();
        InputException.unless(
                total == nodes && Arrays.stream(sizes).allMatch(size -> size > 0),
                "`types` must give each type at least one node, and all together N = " + nodes + ", unlike "
                        + TextFile.shortened(Arrays.toString(sizes), 60) + ".");
        return new Types(
                IntStream.range(0, sizes.length).mapToObj(Integer::toString).toList(), sizes, new short[0]);
    }

    public static Types listed(List<String> byNode) {
        Set<String> used = new HashSet<>(byNode);
        InputException.unless(
                used.size() <= MOST,
                "There can be up to " + Numbers.count(MOST, "type") + ", not " + used.size() + ".");
        Comparator<String> alphabet = String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());
        List<String> names = new ArrayList<>(used);
        names.sort(areWhole(used) ? Comparator.comparingInt(Integer::parseInt) : alphabet);
        Map<String, Integer> numbers = new HashMap<>();
        names.forEach(name -> numbers.put(name, numbers.size()));
        Types types = new Types(names, new int[names.size()], new short[byNode.size()]);
        for (int node = 0; node < byNode.size(); node++) {
            types.listed[node] = numbers.getOrDefault(byNode.get(node), 0).shortValue();
            types.sizes[types.listed[node]]++;
        }
        return types;
    }

    public static boolean areWhole(Collection<String> names) {
        return names.stream().allMatch(Heading::isNumber);
    }

    public boolean exist() {
        return !names.isEmpty();
    }

    /** Without types, all nodes count as one. */
    public int size(int type) {
        return sizes[type];
    }

    public boolean areListed() {
        return listed.length > 0;
    }

    /** A listed node's type, or else -1. */
    public int at(int node) {
        return areListed() ? listed[node] : -1;
    }

    /** For one run, by node. It must not be changed. */
    public short[] place(UniformRandomProvider random) {
        return areListed() ? listed : sizes.length == 1 ? new short[sizes[0]] : Arrangement.shuffled(sizes, random);
    }

    /** Assigns so many of each cell to the nodes at random, but for their listed types. */
    public short[] arrange(int[] byCell, UniformRandomProvider random) {
        short[] cells = Arrangement.shuffled(byCell, random);
        if (!areListed()) {
            return cells;
        }
        int states = byCell.length / sizes.length;
        int[] next = new int[sizes.length];
        Arrays.setAll(next, type -> type == 0 ? 0 : next[type - 1] + sizes[type - 1]);
        int[] taken = next.clone();
        short[] byType = new short[cells.length];
        for (short cell : cells) {
            byType[next[cell / states]++] = cell;
        }
        for (int node = 0; node < cells.length; node++) {
            cells[node] = byType[taken[listed[node]]++];
        }
        return cells;
    }
}
