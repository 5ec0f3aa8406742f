package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Slurm's commands are told where a real Slurm of one node cannot show it. Scripts answer as its manual says. */
class SlurmCommandsTest {
    @TempDir
    Path folder;

    private void script(String name, String text) throws IOException {
        assertThat(Files.writeString(folder.resolve(name), "#!/bin/sh\n" + text + "\n")
                        .toFile()
                        .setExecutable(true))
                .isTrue();
    }

    private Command command() {
        return Command.in(folder)
                .with("PATH", folder + ":" + System.getenv("PATH"))
                .with("SQUEUE_PARTITION", "other")
                .with("SLURM_MEM_PER_NODE", "64000");
    }

    @Test
    void jobsOnAnotherClusterAreFoundWhateverTheEnvironment() throws IOException {
        script("sbatch", "echo \"$SLURM_MEM_PER_NODE $*\" >>sent; echo \"$(grep -c '' sent);far\"");
        script(
                "squeue",
                "case \"$SQUEUE_PARTITION:$*\" in :*--clusters=far*) printf 'CLUSTER: far\\n1 1 RUNNING\\n';; esac");
        command()
                .voterlab(
                        "simulate --graph ring:n=9 --q 1 --executor slurm --tasks 1 --sbatch=--clusters=far,near --out out")
                .succeeded();
        assertThat(command().voterlab("status out").succeeded().out()).startsWith("running");
        assertThat(Files.readAllLines(folder.resolve("sent")))
                .noneMatch(line -> line.contains("64000"))
                .last()
                .asString()
                .contains("afterok:1 ", "--clusters=far ");
    }

    @Test
    void waitingOutlastsATimeOutOfSqueue() throws IOException {
        script("sbatch", "echo 1");
        script("squeue", "[ -e asked ] || { touch asked; echo 'Socket timed out' >&2; exit 1; }");
        Files.writeString(folder.resolve("submit.py"), """
                import voterlab as vl
                vl.sweep("ring:n=9", q=[1], executor="slurm", tasks=1, out="out").wait()
                """);
        assertThat(command().voterlab("run submit.py").err())
                .contains("InputError")
                .doesNotContain("timed out");
    }
}
