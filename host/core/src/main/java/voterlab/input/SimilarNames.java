package voterlab.input;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds names that may be one name, typed in two ways. */
public final class SimilarNames {
    /** More names come from a program, and looking through them would slow the reading. */
    private static final int MOST = 100_000;

    private SimilarNames() {}

    /** A doubt for the user about the first two that differ only in their case, their width or a final full stop. {@code what} is what they name, in the plural. */
    public static Optional<String> doubt(Collection<String> names, String what) {
        if (names.size() > MOST) {
            return Optional.empty();
        }
        Map<String, String> seen = new HashMap<>();
        for (String name : names) {
            String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
            String earlier =
                    seen.putIfAbsent(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain, name);
            if (earlier != null) {
                return Optional.of(
                        "took " + TextFile.quote(earlier) + " and " + TextFile.quote(name) + " for two " + what);
            }
        }
        return Optional.empty();
    }
}
