package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;

/** Reads shares that add up to 1, and turns them into numbers of nodes. */
public final class Shares {
    /** A longer list of zeros and a 1 is more likely to be the opinions on another graph. */
    private static final int MOST_WHOLE_SHARES = 16;

    private Shares() {}

    /**
     * A list of shares as the text of those fractions, and any other value as it is. Shares that are all 0 or 1 are told from opinions only by being far fewer than the nodes.
     */
    public static JsonNode withSharesSpelled(JsonNode value, int nodes) {
        if (!value.isArray() || !value.valueStream().allMatch(JsonNode::isNumber)) {
            return value;
        }
        double[] numbers = value.valueStream().mapToDouble(JsonNode::asDouble).toArray();
        boolean addsUp = Math.abs(Arrays.stream(numbers).sum() - 1) <= 1e-6;
        boolean whole = Arrays.stream(numbers).allMatch(number -> number % 1 == 0);
        boolean shares = whole
                ? addsUp && value.size() > 1 && value.size() <= MOST_WHOLE_SHARES && 2 * value.size() < nodes
                : addsUp || value.size() != nodes;
        Stream<String> spelled = Arrays.stream(numbers).mapToObj(Numbers::spell);
        return shares ? Json.tree(spelled.collect(Collectors.joining(",", "fractions:", ""))) : value;
    }

    /** Returns their sum. */
    public static double requireShares(double[] shares, String what) {
        double total = Arrays.stream(shares).sum();
        if (Arrays.stream(shares).anyMatch(share -> share < 0) || !(Math.abs(total - 1) <= 1e-6)) {
            throw new InputException(
                    what + " must not be negative and must add up to 1. They add up to " + Numbers.show(total) + ".");
        }
        return total;
    }

    /** Rounds down, and gives the nodes left over to the largest remainders. */
    public static int[] round(double[] shares, int nodes, String what) {
        double total = requireShares(shares, "The fractions of " + what);
        double[] exact = Arrays.stream(shares).map(s -> s / total * nodes).toArray();
        int[] counts = Arrays.stream(exact).mapToInt(x -> (int) x).toArray();
        IntStream.range(0, counts.length)
                .boxed()
                .sorted(Comparator.comparingDouble(a -> Math.floor(exact[a]) - exact[a]))
                .limit(nodes - Arrays.stream(counts).sum())
                .forEach(a -> counts[a]++);
        return counts;
    }

    /** As in counts:30,70. */
    static String spelled(int[] counts) {
        return Arrays.stream(counts).mapToObj(Integer::toString).collect(Collectors.joining(",", "counts:", ""));
    }
}
