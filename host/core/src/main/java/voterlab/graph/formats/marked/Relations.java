package voterlab.graph.formats.marked;

import java.util.List;
import java.util.stream.Collectors;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.TextFile;

/** A file that may hold several relations among its nodes. `weights` can name one of them, and otherwise they are merged, with a note. */
final class Relations {
    private Relations() {}

    /** Once all have been seen. {@code names} has those that have one, and {@code noun} is what the format calls several. */
    static void settle(TextFile file, GraphCollector sink, int count, List<String> names, String noun) {
        EdgeOptions options = sink.options();
        if (count < 2 || names.stream().anyMatch(options::names)) {
            return;
        }
        String listed = names.stream().limit(20).map(TextFile::quote).collect(Collectors.joining(", "));
        if (options.weights() != null && !options.counts()) {
            throw file.error("it has " + count + " " + noun + ", so `weights` must "
                    + (names.isEmpty()
                            ? "be count. Save the one that you want by itself."
                            : "name one of " + listed + ", or be count."));
        }
        sink.doubt("merged its " + count + " " + noun
                + (names.isEmpty() ? "" : " " + listed + ", of which `weights` can pick one"));
    }
}
