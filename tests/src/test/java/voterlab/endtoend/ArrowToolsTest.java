package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static voterlab.endtoend.Command.COLLABORATIONS;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** pyarrow, pandas and polars open what the command line writes. */
class ArrowToolsTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ca-GrQc      | --q 0.8 --runs 256 --times 0:50:51                 | exact continuous time
            ca-GrQc      | --q 0.8 --runs 256 --times 0:50:51 --update sync   | bit-sliced
            ba:n=12,k=4  | --q 1 --opinions 3 --runs 20000 --times 0:8:9 --trajectories --final-states | one neighbour
            """)
    @Tag("long")
    void theTablesOpen(String graph, String flags, String method) {
        assumeTrue(graph.contains(":") || Files.exists(COLLABORATIONS), COLLABORATIONS + " is absent");
        String source = graph.contains(":") ? graph : COLLABORATIONS.toString();
        String err = Command.in(folder)
                .atFullSpeed()
                .voterlab("simulate --graph " + source + " " + flags + " --out out")
                .succeeded()
                .err();
        assertThat(err).contains("cpu engine", method);
        Command.Outcome outcome =
                Command.in(folder).cpython("open_tables.py", "out").succeeded();
        assertThat(outcome.out()).contains("runs.arrow", "mean.arrow");
    }
}
