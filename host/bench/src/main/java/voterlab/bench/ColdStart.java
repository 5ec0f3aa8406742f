package voterlab.bench;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import voterlab.input.InputException;
import voterlab.input.ScratchFolders;

/** Times a whole {@code simulate} command on one thread: the launcher, the JVM, the graph, the JIT compiler and the tables. */
final class ColdStart {
    /** Null unless voterlab was started by its launcher. */
    static final @Nullable String LAUNCHER = System.getProperty("voterlab.launcher");

    /** The job is as long as this for the peer. */
    private static final double SECONDS = 10;

    private ColdStart() {}

    /** The time that a peer takes for its updates, over that of the command. NaN without a launcher. */
    static double ratio(Work work, double peerSecondsPerRun, int granule) {
        if (LAUNCHER == null) {
            return Double.NaN;
        }
        long runs = granule * Math.max(1, Math.round(SECONDS / peerSecondsPerRun / granule));
        List<String> command = new ArrayList<>(List.of(
                LAUNCHER,
                "simulate",
                "--graph=" + work.spec(),
                "--runs=" + runs,
                "--threads=1",
                "--seed=1",
                "--out=" + ScratchFolders.next()));
        work.parameters().<ObjectNode>setAll(work.spec().options()).forEachEntry((name, value) -> {
            if (!value.isBoolean() || value.asBoolean()) {
                command.add(
                        InputException.withOptions("`" + name + "`") + (value.isBoolean() ? "" : "=" + value.asText()));
            }
        });
        long start = System.nanoTime();
        Peer.required(command);
        return (double) runs * peerSecondsPerRun / ((double) (System.nanoTime() - start) / 1e9);
    }
}
