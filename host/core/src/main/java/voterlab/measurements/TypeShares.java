package voterlab.measurements;

import java.util.List;
import java.util.stream.IntStream;

/** The share of each opinion within each type. It has a table of its own. */
public record TypeShares() implements Measurement {
    @Override
    public String name() {
        return "by_type";
    }

    @Override
    public Need need() {
        return Need.TYPES;
    }

    @Override
    public long unit(int nodes) {
        return FINE;
    }

    @Override
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            int opinions = seen.counts.length;
            double size = 0;
            for (int a = 0; a < opinions; a++) {
                size += seen.byType[column - column % opinions + a];
            }
            values[i] = (long) (seen.byType[column] / size * FINE);
        }
    }

    @Override
    public List<String> columns(Scope scope) {
        return IntStream.range(0, scope.types() * scope.opinions())
                .mapToObj(place -> column(place / scope.opinions(), place % scope.opinions()))
                .toList();
    }

    public static String column(int type, int opinion) {
        return type + ":x_" + opinion;
    }
}
