package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tidying up on a file system that keeps a deleted file for as long as it is open. */
class NfsTest {
    private static final String JOB = "simulate --graph er:n=100,k=4 --q 1 --t-max 5 --seed 1 --out out";

    @TempDir
    Path folder;

    @BeforeEach
    void compile() {
        Command.Outcome outcome = Command.in(folder)
                .run(
                        "sh",
                        "-c",
                        "cc -shared -fPIC -o nfs.so \"$0\"",
                        Command.HOME.resolve("tests/src/test/resources/nfs.c").toString());
        assumeTrue(outcome.status() == 0 || System.getenv("CI") != null, "there is no C compiler");
        outcome.succeeded();
    }

    private Command onNfs() {
        return Command.in(folder).with("LD_PRELOAD", folder.resolve("nfs.so").toString());
    }

    private String status() {
        return Command.in(folder).voterlab("status out").succeeded().out().strip();
    }

    @Test
    void aJobClosesItsFilesBeforeItDeletesThem() {
        onNfs().voterlab(JOB).succeeded();
        assertThat(folder.resolve("out/voterlab-work")).doesNotExist();
        assertThat(status()).isEqualTo("done");
    }

    @Test
    void aMergeWhoseLogIsInTheWorkFolderSucceeds() throws IOException {
        onNfs().voterlab(JOB + " --shard 1/1").succeeded();
        Path logs = Files.createDirectory(folder.resolve("out/voterlab-work/logs"));
        Command.in(folder).run("cp", "-R", "out/voterlab-work", "copy").succeeded();
        onNfs().run("sh", "-c", "exec \"$0\" merge out >out/voterlab-work/logs/merge.log", Command.LAUNCHER)
                .succeeded();
        assertThat(logs).isDirectoryContaining("glob:**/.nfs*");
        assertThat(status()).isEqualTo("done");
        onNfs().voterlab(JOB + " --overwrite").succeeded();

        // As if the merge had been killed before it could tidy up.
        Command.in(folder).run("cp", "-R", "copy/.", "out/voterlab-work").succeeded();
        assertThat(status()).isEqualTo("done");
    }
}
