package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import voterlab.input.InputException;
import voterlab.input.Json;

/** A folder of Arrow tables from one experiment. */
public final class Result {
    static final String FORMAT = "1";
    static final String FORMAT_KEY = "voterlab.format";
    static final String EXPERIMENT_KEY = "voterlab.experiment";
    static final String GRAPH_KEY = "voterlab.graph";
    static final String ENGINE_KEY = "voterlab.engine";
    static final String THEORY_KEY = "voterlab.theory";
    static final String VERSION_KEY = "voterlab.version";

    private final Path folder;
    private final Map<String, Table> tables = new LinkedHashMap<>();

    private Result(Path folder) {
        this.folder = folder;
        for (String name : ResultFolder.FILES) {
            if (Files.exists(folder.resolve(name))) {
                tables.put(name, new Table(folder.resolve(name)));
            }
        }
        String format = metadata(FORMAT_KEY);
        if (!format.equals(FORMAT)) {
            throw new InputException(folder + " has format " + format + ", and this voterlab reads format " + FORMAT
                    + ". Upgrade voterlab.");
        }
        for (Table table : tables.values()) {
            if (!table.metadata().equals(runs().metadata())) {
                throw new InputException(table.path() + " is not from the same experiment as " + runs().path() + ".");
            }
        }
    }

    public static Result load(Path folder) {
        Result result = new Result(folder);
        result.mean();
        return result;
    }

    /** The version of voterlab, which goes into every table. */
    public static String version() {
        return Objects.requireNonNullElse(Result.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    private Table table(String name) {
        Table table = tables.get(name);
        if (table == null) {
            throw new InputException(folder + " holds no voterlab result: it has no " + name + ".");
        }
        return table;
    }

    String metadata(String key) {
        String value = runs().metadata().get(key);
        if (value == null) {
            throw new InputException(runs().path() + " was not written by voterlab: it has no " + key + ".");
        }
        return value;
    }

    public Path folder() {
        return folder;
    }

    public Table runs() {
        return table(ResultFolder.RUNS);
    }

    public Table mean() {
        return table(ResultFolder.MEAN);
    }

    public Optional<Table> trajectories() {
        return Optional.ofNullable(tables.get(ResultFolder.TRAJECTORIES));
    }

    public Optional<Table> finalStates() {
        return Optional.ofNullable(tables.get(ResultFolder.FINAL_STATES));
    }

    /** The experiment as JSON, with its seed. */
    public String experiment() {
        return metadata(EXPERIMENT_KEY);
    }

    /** What the theory said of the experiment. Not part of the stable API. */
    public JsonNode predictions() {
        return Json.parse(runs().metadata().getOrDefault(THEORY_KEY, "{}"));
    }

    /** N. */
    public int nodes() {
        return Json.parse(metadata(GRAPH_KEY)).path("nodes").asInt();
    }

    /** The name of the engine that made the runs. */
    public String engine() {
        return metadata(ENGINE_KEY);
    }

    /** A few lines for people, with standard errors and the number of censored runs. */
    public String summary() {
        return new Summary(this).text();
    }

    /** Copies the tables into another folder. */
    public Result save(Path target, boolean overwrite) {
        try (ResultFolder copy = new ResultFolder(target, overwrite)) {
            try {
                for (Map.Entry<String, Table> entry : tables.entrySet()) {
                    Files.copy(entry.getValue().path(), copy.staged(entry.getKey()));
                }
                return copy.commit();
            } catch (IOException e) {
                throw copy.failure(e);
            }
        }
    }
}
