package voterlab.requests;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.campaign.Campaign;
import voterlab.campaign.Submission;
import voterlab.campaign.work.Shard;
import voterlab.engine.choice.EngineChoice;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.sweeps.Sweep;
import voterlab.progress.Monitor;
import voterlab.rare.RareEvent;

/** The requests that make runs. Their keys are the names of the flags, and null stands for the default. */
public final class Requests {
    private static final List<String> SLURM =
            List.of("partition", "time_limit", "gpus_per_task", "cpus_per_task", "memory");

    private Requests() {}

    private static @Nullable String text(JsonNode json, String name) {
        return json.hasNonNull(name) ? Json.text(json.path(name), "`" + name + "`") : null;
    }

    private static OptionalInt integer(JsonNode json, String name) {
        return json.hasNonNull(name)
                ? OptionalInt.of(Json.integer(json.path(name), "`" + name + "`"))
                : OptionalInt.empty();
    }

    private static boolean flag(JsonNode json, String name) {
        return json.hasNonNull(name) && Json.flag(json.path(name), "`" + name + "`");
    }

    /** From engine, device and threads. */
    public static EngineChoice engine(JsonNode json) {
        return new EngineChoice(text(json, "engine"), text(json, "device"), integer(json, "threads"));
    }

    /** From those, and resume, overwrite, shard and checkpoint. */
    public static Campaign.Settings settings(JsonNode json) {
        String given = text(json, "shard");
        EngineChoice engine = engine(json);
        Shard shard = given == null ? Shard.ALL : Shard.parse(given);
        double checkpoint = json.hasNonNull("checkpoint")
                ? Json.real(json.path("checkpoint"), "`checkpoint`")
                : Campaign.Settings.CHECKPOINT;
        return new Campaign.Settings(engine, shard, flag(json, "resume"), flag(json, "overwrite"), checkpoint);
    }

    /** The sweep that is to go into the campaign's folder, checked. */
    public static Sweep sweep(JsonNode json, BiFunction<String, JsonNode, GraphSpec> graphs, Campaign campaign) {
        return campaign.read(json, graphs);
    }

    /** What Slurm is to be told, if it is the executor. Otherwise its settings are refused. */
    public static Optional<Submission.Settings> slurm(JsonNode json) {
        String executor = json.path("executor").asText("local");
        boolean local = executor.equals("local");
        InputException.unless(
                local || executor.equals("slurm"), "`executor` must be local or slurm, not '" + executor + "'.");
        (local ? Stream.concat(SLURM.stream(), Stream.of("tasks", "sbatch")) : Stream.of("shard"))
                .forEach(name -> InputException.unless(
                        !json.hasNonNull(name), "`" + name + "` does not apply when `executor` is " + executor + "."));
        Map<String, String> resources = new LinkedHashMap<>();
        Stream<String> given = SLURM.stream().filter(json::hasNonNull);
        given.forEach(name -> resources.put(name, json.path(name).asText()));
        JsonNode more = json.path("sbatch");
        Stream<String> flags = (more.isTextual() ? Stream.of(more) : more.valueStream()).map(JsonNode::asText);
        return local
                ? Optional.empty()
                : Optional.of(new Submission.Settings(integer(json, "tasks"), resources, flags.toList()));
    }

    /** From q, opinions, seed, repeats, successes and threads. */
    public static RareEvent rareEvent(GraphSpec graph, JsonNode json, Monitor monitor) {
        ObjectNode model = ((ObjectNode) json).deepCopy().retain("q", "opinions", "seed");
        Experiment experiment = ExperimentJson.builder(model, graph).build();
        return new RareEvent(
                experiment, integer(json, "repeats"), integer(json, "successes"), integer(json, "threads"), monitor);
    }
}
