package voterlab.results;

import java.util.List;
import java.util.Map;
import org.apache.arrow.vector.types.pojo.Schema;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.random.Key;

/** Starts the libraries that every simulation needs. On a thread of its own, that overlaps with reading the command and with the runs. */
public final class LibraryWarmUp {
    private LibraryWarmUp() {}

    public static void run() {
        Json.plain(Json.tree(Map.of("", List.of(new Sample(Numbers.integer("1", ""))))));
        Key.of(0, "");
        new Schema(List.of());
    }

    /** The first record takes the JSON library long. */
    record Sample(int value) {}
}
