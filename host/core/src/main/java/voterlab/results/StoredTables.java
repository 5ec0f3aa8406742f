package voterlab.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import voterlab.arrow.Cursor;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.model.ExperimentJson;
import voterlab.observables.StateCodec;
import voterlab.results.columns.PointInfo;
import voterlab.results.columns.TableFiles;

/** The tables in a folder, of one experiment or of a sweep, checked to belong together. */
public final class StoredTables {
    private final Path folder;
    private final Map<String, Table> tables = new LinkedHashMap<>();

    public StoredTables(Path folder) {
        this.folder = folder;
        for (String name : TableFiles.FILES.reversed()) {
            if (Files.exists(folder.resolve(name))) {
                tables.put(name, new Table(folder.resolve(name)));
            }
        }
        String format = metadata(Result.FORMAT_KEY);
        InputException.unless(
                IntStream.rangeClosed(1, StateCodec.FORMAT).anyMatch(known -> format.equals(Integer.toString(known))),
                folder + " has format " + format + ", and this voterlab reads up to format " + Result.FORMAT
                        + ". Upgrade voterlab.");
        Table runs = table(TableFiles.RUNS);
        for (Table table : tables.values()) {
            InputException.unless(
                    table.metadata().equals(runs.metadata()),
                    table.path() + " is not from the same experiment as " + runs.path() + ".");
        }
        table(TableFiles.MEAN);
    }

    /** Whether the folder has a whole result. */
    public static boolean areIn(Path folder) {
        return Files.exists(folder.resolve(TableFiles.RUNS));
    }

    public Path folder() {
        return folder;
    }

    Table table(String name) {
        return optional(name)
                .orElseThrow(() -> new InputException(folder + " holds no "
                        + (Files.exists(folder.resolve(ResultFolder.WORK)) ? "finished" : "voterlab")
                        + " result: it has no " + name + "."));
    }

    Optional<Table> optional(String name) {
        return Optional.ofNullable(tables.get(name));
    }

    /** The tables for users, by name without the ending. */
    public Map<String, Table> all() {
        Map<String, Table> all = new LinkedHashMap<>();
        tables.forEach((file, table) -> nameOf(file).ifPresent(name -> all.put(name, table)));
        return all;
    }

    /** Empty for the table that is not for users. */
    static Optional<String> nameOf(String file) {
        return Optional.of(file.replace(".arrow", "")).filter(_ -> !file.equals(TableFiles.POINTS));
    }

    public static String fileOf(String name) {
        return name + ".arrow";
    }

    String metadata(String key) {
        Table runs = table(TableFiles.RUNS);
        String value = runs.metadata().get(key);
        if (value == null) {
            throw new InputException(runs.path() + " was not written by voterlab: it has no " + key + ".");
        }
        return value;
    }

    /** The JSON of the sweep that was asked for. */
    public JsonNode request() {
        return Json.parse(
                table(TableFiles.RUNS).metadata().getOrDefault(Result.REQUEST_KEY, metadata(Result.EXPERIMENT_KEY)));
    }

    /** As JSON. For one experiment it has the runs that were made. */
    public String experiment() {
        return metadata(Result.EXPERIMENT_KEY);
    }

    public boolean isSweep() {
        return request().has(ExperimentJson.SWEPT);
    }

    public String engine() {
        return metadata(Result.ENGINE_KEY);
    }

    public String version() {
        return metadata(Result.VERSION_KEY);
    }

    /** The edition of its runs' numbers. Release 0.2.0 did not store its edition, which was 1. */
    public int edition() {
        return Integer.parseInt(table(TableFiles.RUNS).metadata().getOrDefault(Result.EDITION_KEY, "1"));
    }

    /** A few lines for people. */
    public String summary() {
        return isSweep() ? new SweepResult(this).summary() : new Result(this).summary();
    }

    /** The names of the tables' files, and of any graphs that are kept beside them. Fails if another result has taken their place. */
    public List<String> files() {
        table(TableFiles.MEAN).requireUnchanged();
        return ResultFolder.filesIn(folder);
    }

    /** Copies the tables into another folder, with any graphs that are kept beside them. */
    public void save(Path target, boolean overwrite) {
        List<String> files = files();
        try (ResultFolder copy = new ResultFolder(target, target, overwrite)) {
            copy.writing(() -> {
                for (String name : files) {
                    Files.copy(folder.resolve(name), copy.staged(name));
                }
                copy.commit();
            });
        }
    }

    /** What is known of each of its points. */
    List<PointInfo> points() {
        List<PointInfo> points = new ArrayList<>();
        try (Cursor rows = table(TableFiles.POINTS).open()) {
            while (rows.next()) {
                points.add(PointInfo.read(rows));
            }
        }
        return points;
    }
}
