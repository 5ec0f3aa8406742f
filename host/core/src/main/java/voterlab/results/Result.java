package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.ExperimentInfo;
import voterlab.observables.StateCodec;
import voterlab.parameters.Settings;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.TableFiles;

/** A folder of Arrow tables from one experiment. */
public final class Result {
    static final String FORMAT = Integer.toString(StateCodec.FORMAT);
    static final String FORMAT_KEY = "voterlab.format";
    static final String EXPERIMENT_KEY = Settings.METADATA_KEY;
    static final String GRAPH_KEY = "voterlab.graph";
    static final String ENGINE_KEY = "voterlab.engine";
    static final String THEORY_KEY = "voterlab.theory";
    static final String EDITION_KEY = "voterlab.edition";
    static final String POINT_EDITIONS_KEY = "voterlab.point_editions";
    static final String VERSION_KEY = "voterlab.version";

    public static final String REQUEST_KEY = "voterlab.request";

    private final StoredTables tables;

    /** Not part of the stable API. */
    public Result(StoredTables tables) {
        InputException.unless(!tables.isSweep(), tables.folder() + " holds a sweep, and not one experiment.");
        this.tables = tables;
    }

    public static Result load(Path folder) {
        return new Result(new StoredTables(folder));
    }

    /** The version of voterlab, which goes into every table. */
    public static String version() {
        return Objects.requireNonNullElse(Result.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /** Not part of the stable API. */
    public StoredTables tables() {
        return tables;
    }

    public Path folder() {
        return tables.folder();
    }

    public Table runs() {
        return tables.table(TableFiles.RUNS);
    }

    public Table mean() {
        return tables.table(TableFiles.MEAN);
    }

    public Optional<Table> trajectories() {
        return tables.optional(TableFiles.TRAJECTORIES);
    }

    public Optional<Table> finalStates() {
        return tables.optional(TableFiles.FINAL_STATES);
    }

    /** A row for each run and sample time, with the opinions of all nodes in their order. */
    public Optional<Table> states() {
        return tables.optional(TableFiles.STATES);
    }

    /** Where the nodes have types: a row for each sample time and type, with the shares of the opinions within it. */
    public Optional<Table> byType() {
        return tables.optional(TableFiles.BY_TYPE);
    }

    /** Where links move and final states are kept: a row for each run, with the two ends of each of its last links in turn. */
    public Optional<Table> finalEdges() {
        return tables.optional(TableFiles.FINAL_EDGES);
    }

    /** Without an absorbing state: one row of stationary moments. */
    public Optional<Table> stationary() {
        return tables.optional(TableFiles.STATIONARY);
    }

    /** Without an absorbing state: the stationary distribution of each opinion's count. */
    public Optional<Table> distribution() {
        return tables.optional(TableFiles.DISTRIBUTION);
    }

    /** The experiment as JSON, with its seed. */
    public String experiment() {
        return tables.experiment();
    }

    /** The same with a method for each question. Not part of the stable API. */
    public ExperimentInfo info() {
        return new ExperimentInfo(Json.parse(experiment()));
    }

    /** What the theory said of the experiment. Not part of the stable API. */
    public JsonNode predictions() {
        return Json.parse(runs().metadata().getOrDefault(THEORY_KEY, "{}"));
    }

    /** The graph's own name, or else its recipe or file. Not part of the stable API. */
    public String graphName() {
        return graphInfo().path(PointInfo.NAME).asText(GraphSpec.shortName(info().graph()));
    }

    /** The first graph in figures. Not part of the stable API. */
    public JsonNode graphInfo() {
        return Json.parse(tables.metadata(GRAPH_KEY));
    }

    /** N. */
    public int nodes() {
        return graphInfo().path("nodes").asInt();
    }

    /** The name of the engine that made the runs. */
    public String engine() {
        return tables.engine();
    }

    /** A few lines for people, with standard errors and the number of censored runs. */
    public String summary() {
        return new Summary(this).text();
    }

    /** Copies the tables into another folder. */
    public Result save(Path target, boolean overwrite) {
        tables.save(target, overwrite);
        return load(target);
    }

    /** Enters a point into the metadata of a result that is its experiment alone. */
    static void describe(PointInfo point, Map<String, String> metadata) {
        metadata.put(EXPERIMENT_KEY, point.experiment().json().toString());
        metadata.put(GRAPH_KEY, point.graph().toString());
        metadata.put(THEORY_KEY, point.theory().toString());
    }
}
