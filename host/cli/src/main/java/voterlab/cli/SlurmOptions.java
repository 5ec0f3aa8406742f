package voterlab.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import voterlab.input.Json;

/** The flags that send a campaign to a cluster. */
final class SlurmOptions {
    @Option(
            names = "--executor",
            paramLabel = "X",
            description = "local (default), or slurm to submit a job array and a merge.")
    private @Nullable String executor;

    @Option(names = "--tasks", paramLabel = "N", description = "For slurm: the tasks of the array. Default: 16.")
    private @Nullable Integer tasks;

    @Option(names = "--partition", paramLabel = "NAME", description = "For slurm.")
    private @Nullable String partition;

    @Option(names = "--time-limit", paramLabel = "TIME", description = "For slurm: of each task, as in 2-00:00:00.")
    private @Nullable String timeLimit;

    @Option(names = "--cpus-per-task", paramLabel = "N", description = "For slurm.")
    private @Nullable Integer cpus;

    @Option(names = "--gpus-per-task", paramLabel = "N", description = "For slurm: a number, or type:number.")
    private @Nullable String gpus;

    @Option(names = "--memory", paramLabel = "SIZE", description = "For slurm: of each task, as in 4G.")
    private @Nullable String memory;

    @Option(
            names = "--sbatch",
            paramLabel = "FLAG",
            description = "One more flag for sbatch, as in --sbatch=--account=lab. Can be repeated.")
    private @Nullable List<String> sbatch;

    ObjectNode json() {
        return Json.object()
                .put("executor", executor)
                .put("tasks", tasks)
                .put("partition", partition)
                .put("time_limit", timeLimit)
                .put("cpus_per_task", cpus)
                .put("gpus_per_task", gpus)
                .put("memory", memory)
                .set("sbatch", sbatch == null ? Json.NULL : Json.tree(sbatch));
    }
}
