package voterlab.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.measurements.Scope;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Settings;
import voterlab.process.InitialDistribution;
import voterlab.process.Types;
import voterlab.process.Zealots;
import voterlab.random.Key;

/** A start for each run: the final states of an earlier result, or an array of runs by nodes. Immutable. */
public final class SavedConfigurations implements InitialDistribution.Each {
    private static final Pattern NAME = Pattern.compile("start-\\p{XDigit}{12}");
    private static final String ENDING = ".arrow";

    /** By run, then by node in the graph's order: its own state, plus its type times {@link #states}. */
    private final short[][] cells;

    final int states;

    /** The experiment that they come from, or an empty object. */
    private final JsonNode origin;

    private final String name;

    SavedConfigurations(short[][] cells, JsonNode origin) {
        this.cells = cells;
        this.origin = origin;
        states = origin.isEmpty() ? opinionsIn(cells).length() : statesOf(origin);
        // The origin goes in so that equal states at two steps of a chain do not get the same random numbers.
        MessageDigest digest = Key.sha256();
        digest.update(origin.toString().getBytes(UTF_8));
        ByteBuffer bytes = ByteBuffer.allocate(Short.BYTES * cells[0].length);
        for (short[] run : cells) {
            bytes.asShortBuffer().put(run);
            digest.update(bytes.array());
        }
        name = "start-" + HexFormat.of().formatHex(digest.digest(), 0, 6);
    }

    private static BitSet opinionsIn(short[][] cells) {
        BitSet used = new BitSet();
        for (short[] run : cells) {
            for (short opinion : run) {
                used.set(opinion);
            }
        }
        return used;
    }

    static int statesOf(JsonNode experiment) {
        Scope scope = new ExperimentInfo(experiment).scope();
        return Math.max(scope.opinions(), scope.states());
    }

    static SavedConfigurations ofArray(JsonNode rows, GraphSpec graph) {
        short[][] cells = new short[rows.size()][graph.nodes()];
        for (int run = 0; run < cells.length; run++) {
            InputException.unless(
                    rows.path(run).size() == graph.nodes(),
                    "`init` is an array of runs by nodes, and its row " + run + " has "
                            + Numbers.count(rows.path(run).size(), "opinion") + ", but the graph has "
                            + Numbers.count(graph.nodes(), "node") + ".");
            for (int node = 0; node < graph.nodes(); node++) {
                JsonNode cell = rows.path(run).path(node);
                int opinion = cell.isInt() ? cell.asInt() : Json.integer(cell, "Each opinion of `init`");
                if (opinion < 0 || opinion >= Short.MAX_VALUE) {
                    throw new InputException("`init` has the opinion " + opinion
                            + ", but in an array of runs they are numbered from 0 to M - 1.");
                }
                cells[run][node] = (short) opinion;
            }
        }
        return new SavedConfigurations(cells, Json.object());
    }

    /** The numbers in an array that has no 0, which may be codes for the opinions. Otherwise none. */
    List<String> codes() {
        BitSet used = origin.isEmpty() ? opinionsIn(cells) : new BitSet();
        Stream<String> codes = used.stream().mapToObj(Integer::toString);
        return used.get(0) ? List.of() : codes.toList();
    }

    /** With each code replaced by its place among these. */
    SavedConfigurations numbered(List<String> codes) {
        int[] rising = codes.stream().mapToInt(Integer::parseInt).toArray();
        short[][] numbers = new short[cells.length][cells[0].length];
        for (int run = 0; run < cells.length; run++) {
            for (int node = 0; node < cells[run].length; node++) {
                numbers[run][node] = (short) Arrays.binarySearch(rising, cells[run][node]);
            }
        }
        return new SavedConfigurations(numbers, origin);
    }

    /** Whether {@link #keepIn} writes files of this name. */
    public static boolean isKept(String fileName) {
        return fileName.endsWith(ENDING)
                && NAME.matcher(fileName.replace(ENDING, "")).matches();
    }

    /** The path of the file for a stored {@code init} that names one, and any other as it is. */
    static JsonNode located(JsonNode init, List<Path> folders) {
        if (folders.isEmpty() || !NAME.matcher(init.asText()).matches()) {
            return init;
        }
        String name = init.asText() + ENDING;
        Stream<Path> files = folders.stream().map(folder -> folder.resolve(name));
        Optional<Path> found = files.filter(Files::exists).findFirst();
        return Json.tree(found.orElse(folders.getFirst().resolve(name)).toString());
    }

    /** Writes them into the folder, since the result that they come from may go. */
    public void keepIn(Path folder) {
        Path file = folder.resolve(name + ENDING);
        if (!Files.exists(file)) {
            ConfigurationFiles.write(cells, origin, file);
        }
    }

    /** Whether they come from the complete graph, where the counts were assigned to the nodes at random. */
    public boolean isFromCompleteGraph() {
        return new ExperimentInfo(origin).isComplete();
    }

    @Override
    public int state(int run, int node) {
        return cells[run][node] % states;
    }

    private int type(int run, int node) {
        return cells[run][node] / states;
    }

    /** By node, if the runs have any. */
    Optional<short[]> types(int run) {
        if (!origin.has(ModelParameters.TYPES.name)) {
            return Optional.empty();
        }
        short[] types = new short[cells[run].length];
        IntStream.range(0, types.length).forEach(node -> types[node] = (short) type(run, node));
        return Optional.of(types);
    }

    /** Enters what the runs keep, where nothing else was given. */
    void passOn(Settings given, GraphSpec graph) {
        int runs = given.get(Parameters.RUNS, cells.length);
        InputException.unless(
                runs <= cells.length || runs == Sampling.MOST_RUNS_FOR_PRECISION,
                "`init` has the starts of " + Numbers.count(cells.length, "run") + ", so `runs` cannot be " + runs
                        + ".");
        given.set(Parameters.RUNS, Math.min(runs, cells.length));
        if (origin.isEmpty()) {
            return;
        }
        boolean sameGraphs = origin.path("graph").asText().equals(graph.toString());
        Stream.of(ModelParameters.SHOWS, Parameters.OPINION_NAMES, ModelParameters.OPINIONS, Parameters.RUNS_PER_GRAPH)
                .filter(kept -> origin.hasNonNull(kept.name) && !given.has(kept))
                .filter(kept -> !kept.equals(ModelParameters.OPINIONS) || !given.has(ModelParameters.SHOWS))
                .filter(kept -> !kept.equals(Parameters.RUNS_PER_GRAPH) || sameGraphs)
                .forEach(kept -> given.parse(kept, origin.path(kept.name)));
        JsonNode types = origin.path(ModelParameters.TYPES.name);
        if (!types.isMissingNode() && !given.has(ModelParameters.TYPES)) {
            JsonNode names = origin.path(Parameters.TYPE_NAMES.name);
            Stream<JsonNode> byNode = IntStream.range(0, graph.nodes()).mapToObj(node -> names.path(type(0, node)));
            given.set(ModelParameters.TYPES, types.isTextual() ? types : Json.tree(byNode.toList()));
        }
    }

    /** How many runs in a row depend on each other through their past. */
    int cluster() {
        return origin.isEmpty() ? 1 : new ExperimentInfo(origin).clusters().size();
    }

    /** Refuses a model that the runs do not fit. */
    void requireFit(GraphSpec graph, int ownStates, Zealots zealots) {
        InputException.unless(
                states <= ownStates,
                "`init` has " + states + " opinions or states, and this model only " + ownStates + ".");
        InputException.unless(
                zealots.total() == 0 || zealots.areNamed(),
                "A final state does not tell which nodes were zealots, so an `init` for each run needs `zealots` that are named.");
        for (int node = 0; node < graph.nodes() && zealots.total() > 0; node++) {
            for (int run = 0; run < cells.length && zealots.at(node) >= 0; run++) {
                if (zealots.at(node) != state(run, node)) {
                    throw new InputException("`zealots` and run " + run + " of `init` give the node "
                            + TextFile.quote(graph.labels().of(node)) + " different opinions.");
                }
            }
        }
    }

    void requireOwn(Types types) {
        types(0).ifPresent(first -> {
            JsonNode names = origin.path(Parameters.TYPE_NAMES.name);
            int[] sizes = new int[names.size()];
            IntStream.range(0, first.length).forEach(node -> sizes[first[node]]++);
            boolean wereListed = origin.path(ModelParameters.TYPES.name).isArray();
            boolean alike = Arrays.equals(types.sizes(), sizes)
                    && Arrays.equals(types.listed(), wereListed ? first : new short[0]);
            InputException.unless(
                    alike && names.equals(Json.tree(types.names())),
                    "The runs of `init` keep their types, and these `types` are others. Leave them out.");
        });
    }

    /** As it is stored. It is also the name of its file. */
    @Override
    public String toString() {
        return name;
    }
}
