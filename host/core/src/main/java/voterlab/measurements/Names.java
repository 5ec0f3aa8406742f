package voterlab.measurements;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The names of the columns that there is one of for each opinion, or for each pair. */
public final class Names {
    private Names() {}

    /** x_0, x_1 and so on, for the prefix x. */
    public static List<String> perOpinion(String prefix, int opinions) {
        return IntStream.range(0, opinions).mapToObj(a -> prefix + "_" + a).toList();
    }

    /** So many link densities, in the order of {@link Observation#pairLinks}. */
    public static List<String> pairs(int count) {
        List<String> names = new ArrayList<>();
        for (int high = 1; names.size() < count; high++) {
            for (int low = 0; low < high; low++) {
                names.add("rho_" + low + "_" + high);
            }
        }
        return names;
    }

    /** 0:x_0, 0:x_1 and so on, for the shares within each type. */
    public static List<String> perType(int types, int opinions) {
        return IntStream.range(0, types * opinions)
                .mapToObj(place -> place / opinions + ":x_" + place % opinions)
                .toList();
    }
}
