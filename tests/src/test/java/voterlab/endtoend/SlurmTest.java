package voterlab.endtoend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static voterlab.endtoend.Folders.assertSameFiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import voterlab.endtoend.Command.Outcome;
import voterlab.input.Json;

/** Sweeps through a real Slurm. It must have one node, since a real cluster's nodes would not see the temporary folder. */
@Timeout(600)
@Tag("long")
class SlurmTest {
    private static final String SWEEP =
            "simulate --graph er:n=1000,k=6 --q 0.6,0.8 --runs 600 --times 0:200:3 --seed 3";
    /** Everything in it means something to a shell or to Slurm. */
    private static final String AWKWARD = "it's 100%A $(touch x); \"out\"";

    @TempDir
    Path folder;

    @BeforeEach
    void needsSlurm() {
        String nodes = Command.in(folder)
                .run("sh", "-c", "timeout 10 sinfo --noheader --Node | wc -l")
                .out()
                .strip();
        assumeTrue(
                nodes.equals("1") || System.getenv("CI") != null,
                "there is no Slurm of one node; .ci/slurm starts one");
    }

    private Outcome submit(String flags) {
        return Command.in(folder)
                .run(Command.words(
                        SWEEP + " --executor slurm --tasks 3 --time-limit 10 --checkpoint 0.2" + flags + " --out",
                        AWKWARD));
    }

    private JsonNode status() {
        return Json.parse(Command.in(folder)
                .run(Command.words("status --json", AWKWARD))
                .succeeded()
                .out());
    }

    private JsonNode settled() throws InterruptedException {
        JsonNode status = status();
        while (List.of("running", "waiting").contains(status.path("state").asText())) {
            Thread.sleep(1000);
            status = status();
        }
        return status;
    }

    @Test
    void aCancelledTaskIsRunAgainAndTheTablesAreThoseOfALocalRun() throws InterruptedException {
        Command.in(folder).voterlab(SWEEP + " --out local").succeeded();
        assertThat(submit(" --partition nowhere").err()).contains("sbatch failed", "partition");
        assertThat(folder.resolve(AWKWARD)).doesNotExist();

        String job = submit("").succeeded().out().replaceFirst("(?s).*tasks as job (\\d+).*", "$1");
        while (!Files.exists(folder.resolve(AWKWARD).resolve("voterlab-work/shard-2-of-3/journal"))) {
            Thread.sleep(20);
        }
        Command.in(folder).run("scancel", job + "_2").succeeded();
        assertThat(settled().path("tasks")).hasToString("{\"done\":[1,3],\"failed\":[2]}");
        assertThat(folder.resolve(AWKWARD).resolve("voterlab-work/logs/" + job + "-2.log"))
                .exists();

        assertThat(submit(" --resume").succeeded().out()).startsWith("sent 1 task ");
        assertThat(settled().path("state").asText()).isEqualTo("done");
        assertSameFiles(folder.resolve(AWKWARD), folder.resolve("local"));
        assertThat(folder.resolve("x")).doesNotExist();
    }

    @Test
    void pythonSubmitsAGraphOfItsOwnAndWaits() throws IOException {
        Files.writeString(folder.resolve("submit.py"), """
                import voterlab as vl
                job = dict(graph=vl.graphs.from_edges(zip("dcba", "cbad")), q=[1, 2], seed=1)
                sweep = vl.sweep(**job, executor="slurm", tasks=2, sbatch=["--comment=a b"], out="out")
                print(dict(sweep.wait().runs) == dict(vl.sweep(**job).runs))
                """);
        assertThat(Command.in(folder).voterlab("run submit.py").succeeded().out())
                .isEqualTo("True\n");
    }

    @Test
    void aTaskNeedsNoEnvironmentAndSizesItsHeapFromTheJob() throws InterruptedException {
        Command.in(folder)
                .with("VOTERLAB_JAVA_OPTS", "-XX:+PrintCommandLineFlags")
                .run(Command.words(
                        "simulate --graph er:n=100,k=4 --q 1 --t-max 5 --executor slurm --tasks 1 --sbatch=--export=NONE --sbatch=--hold --out",
                        AWKWARD))
                .succeeded();
        Path script = folder.resolve(AWKWARD).resolve("voterlab-work/resume.sh");

        for (String memory : List.of("SLURM_MEM_PER_NODE=1024", "SLURM_MEM_PER_CPU=512", "SLURM_MEM_PER_GPU=1024")) {
            assertThat(Command.in(folder)
                            .run(
                                    "env",
                                    "-i",
                                    "SLURM_ARRAY_TASK_ID=1",
                                    "SLURM_CPUS_ON_NODE=2",
                                    memory,
                                    "/bin/sh",
                                    script.toString())
                            .succeeded()
                            .out())
                    .contains("-XX:MaxHeapSize=" + (768 << 20) + " ");
        }
        Command.in(folder)
                .run("sh", "-c", "scontrol release $(squeue --noheader --format=%F)")
                .succeeded();
        assertThat(settled().path("state").asText()).isEqualTo("done");
    }
}
