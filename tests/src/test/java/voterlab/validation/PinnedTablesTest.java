package voterlab.validation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import voterlab.campaign.Draft;
import voterlab.engine.choice.EngineChoice;
import voterlab.graph.GraphSpec;
import voterlab.model.sweeps.Sweep;
import voterlab.model.sweeps.SweepJson;
import voterlab.progress.Monitor;
import voterlab.random.Key;
import voterlab.results.StoredTables;

/**
 * A seed gives the same tables throughout an edition, for each engine and feature. Whether they are right is for the other tests. A
 * release that changes the runs behind a hash in pinned-tables.tsv must raise the edition.
 */
class PinnedTablesTest {
    @ParameterizedTest(name = "{0} on {1}")
    @CsvFileSource(resources = "/pinned-tables.tsv", delimiter = '\t')
    void theTablesAreThoseOfThisEdition(String name, String engine, String hash, String request, @TempDir Path folder) {
        assertThat(hash(run(engine, request, folder))).as(name).isEqualTo(hash);
    }

    static StoredTables run(String engine, String request, Path folder) {
        Sweep sweep = SweepJson.read(Ask.json("'seed': 1, " + request), GraphSpec::parse, OptionalLong::empty, _ -> {});
        EngineChoice choice = new EngineChoice(engine, null, OptionalInt.of(1));
        return Draft.once(sweep, choice.forSweep(sweep, Monitor.SILENT), folder, false, Monitor.SILENT);
    }

    /** The table of points describes the runs, and is left out. */
    static String hash(StoredTables tables) {
        MessageDigest digest = Key.sha256();
        tables.all().entrySet().stream()
                .filter(table -> !table.getKey().equals("points"))
                .forEach(table -> table.getValue()
                        .columns()
                        .forEach(column -> digest.update(
                                (table.getKey() + column + table.getValue().values(column)).getBytes(UTF_8))));
        return HexFormat.of().formatHex(digest.digest(), 0, 6);
    }
}
