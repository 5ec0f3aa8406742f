package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;

/**
 * The numbers of {@code strength} or {@code noise}: one for each opinion that is taken up, or a matrix row by row.
 *
 * @param isMatrix whether they came in rows; a flat list may be a matrix too
 */
public record RateList(String name, List<Double> values, boolean isMatrix) {
    public static final List<String> NAMES = List.of("strength", "noise");

    public static boolean isSquare(int size) {
        return Math.sqrt(size) % 1 == 0;
    }

    /** From text such as 0.4/0.6, a list, or a list of rows. Null and a single number give no values. */
    public static RateList of(JsonNode given, String name) {
        String what = "Each number of " + name;
        if (given.isTextual()) {
            Stream<String> texts = Stream.of(given.asText().split("/", -1));
            return new RateList(
                    name, texts.map(text -> Numbers.real(text, what)).toList(), false);
        }
        boolean fits = given.isArray() ? !given.isEmpty() : given.isNull() || given.isNumber();
        Json.expect(fits, given, name, "numbers, as in 0.4/0.6");
        boolean isMatrix = given.path(0).isArray();
        for (int row = 0; isMatrix && row < given.size(); row++) {
            InputException.unless(
                    given.path(row).size() == given.size(),
                    "The matrix of " + name + " must be square, but it has " + given.size() + " rows, and row " + row
                            + " has " + Numbers.count(given.path(row).size(), "number") + ".");
        }
        Stream<JsonNode> cells = isMatrix ? given.valueStream().flatMap(JsonNode::valueStream) : given.valueStream();
        return new RateList(name, cells.map(cell -> Json.real(cell, what)).toList(), isMatrix);
    }

    private int side() {
        return (int) Math.round(Math.sqrt(values.size()));
    }

    /** The number of opinions where nothing else gives it, but there are at least so many. A flat list is a matrix only if its diagonal is zero. */
    int impliedOpinions(int least) {
        int side = side();
        boolean isHollow =
                side * side == values.size() && IntStream.range(0, side).allMatch(a -> values.get(a * (side + 1)) == 0);
        return isMatrix || (isHollow && side >= least) ? side : values.size();
    }

    /** By the opinion that is left, then by the one that is taken up, with 0 on the diagonal. */
    double[] matrix(int opinions) {
        boolean isFull = values.size() == opinions * opinions;
        if (!isFull && (isMatrix || values.size() != opinions)) {
            throw new InputException(
                    name + " has " + (isMatrix ? side() + " rows" : Numbers.count(values.size(), "number"))
                            + ", but with " + opinions + " opinions it needs " + opinions
                            + " numbers with / between them, or a matrix of " + opinions + " by " + opinions + ".");
        }
        double[] matrix = new double[opinions * opinions];
        for (int cell = 0; cell < matrix.length; cell++) {
            if (cell / opinions != cell % opinions) {
                String which =
                        (isFull ? " from opinion " + cell / opinions + " to " : " for opinion ") + cell % opinions;
                matrix[cell] = checked(values.get(isFull ? cell : cell % opinions), name + which);
            }
        }
        return matrix;
    }

    public static double checked(double rate, String what) {
        if (!(rate >= 0 && Double.isFinite(rate))) {
            throw new InputException(what + " must be a finite number from 0 up, not " + Numbers.show(rate) + ".");
        }
        return rate + 0.0;
    }

    /** The shortest text that gives such a matrix back. */
    static String text(double[] matrix, int opinions) {
        double[] byOpinion = Arrays.copyOf(matrix, opinions);
        byOpinion[0] = matrix[opinions];
        boolean isEnough = IntStream.range(0, matrix.length)
                .allMatch(cell -> cell / opinions == cell % opinions || matrix[cell] == byOpinion[cell % opinions]);
        return Numbers.slashed(Arrays.stream(isEnough ? byOpinion : matrix).mapToObj(Numbers::spell));
    }

    /** The numbers of such a text by their opinion, as in 1, or of a matrix by both, as in 0_1. */
    public static Map<String, Double> numbers(String text, int opinions) {
        List<Double> values = of(Json.tree(text), text).values;
        Map<String, Double> numbers = new LinkedHashMap<>();
        for (int cell = 0; cell < values.size(); cell++) {
            if (values.size() == opinions || cell / opinions != cell % opinions) {
                numbers.put(
                        (values.size() == opinions ? "" : cell / opinions + "_") + cell % opinions, values.get(cell));
            }
        }
        return numbers;
    }
}
