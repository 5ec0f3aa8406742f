package voterlab.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.measurements.Need;
import voterlab.mechanisms.Mechanisms;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.parameters.Parameter.Form;
import voterlab.process.InitialDistribution;

/** The parameters of an experiment's runs, and the list of all parameters. */
public final class Parameters {
    static final Parameter<Experiment, InitialState> INIT = new Parameter<>(
                    Experiment.class, "init", Form.TEXT, (json, _) -> InitialState.of(json), Parameters::storedInit)
            .keyed(e -> e.start().toString())
            .swept(5, (e, place) -> e.init() + (e.start() instanceof InitialDistribution.Given ? " " + place : ""))
            .numbered(
                    e -> Parameter.byOpinion(e.init().shares(e.model().states().ownStates())))
            .option(
                    "I",
                    "balanced (default), random, fractions:0.6,0.4, counts:750,250, a table as FILE or FILE:COLUMN, attribute:NAME, or the folder of a result to go on from.");
    static final Parameter<Experiment, Update> UPDATE = Parameter.text(
                    Experiment.class, "update", Form.WORD, Update::parse, e -> String.valueOf(e.update()))
            .keyed()
            .swept(2)
            .option("U", "async (default): exact continuous time. sync: all nodes at once.");
    static final Parameter<Experiment, Double> DT = Parameter.real(
                    Experiment.class, "dt", e -> e.update() == Update.SYNC ? e.dt() : null)
            .keyed()
            .swept(3)
            .option("DT", "The length of a sync tick. Default: 1, or the largest allowed if that is less.");
    static final Parameter<Experiment, List<String>> MEASURE = Parameter.words(
                    Experiment.class, "measure", Parameters::measured)
            .option("NAMES", "Also measure any of persistence,overlap,domains.");
    static final Parameter<Experiment, Double> BURN_IN = Parameter.real(
                    Experiment.class, "burn_in", e -> e.burnIn().orElse(0))
            .optional(e -> e.burnIn().isPresent())
            .option(
                    "T",
                    "With no absorbing state: when the stationary averages start. Default: half of the last time.");
    static final Parameter<Experiment, Integer> RUNS = Parameter.whole(Experiment.class, "runs", Experiment::runs)
            .swept(13)
            .option("R", "Default: 100.");
    public static final Parameter<Experiment, Integer> RUNS_PER_GRAPH = Parameter.whole(
                    Experiment.class,
                    "runs_per_graph",
                    e -> e.runsPerGraph().isPresent() ? e.runsPerGraph().getAsInt() : null)
            .swept(10)
            .option(
                    "R",
                    "Draw a new random graph every so many runs. Default: about 32 graphs in all, for a recipe without a seed.");
    public static final Parameter<Experiment, Boolean> GROUPED = Parameter.flag(
                    Experiment.class, "grouped", e -> e.sampling.grouped())
            .optional(e -> e.sampling.grouped())
            .keyed(e -> e.isGrouped() ? true : null)
            .option(
                    "",
                    "Make the runs on a network 64 at a time, from shared random numbers. Each run stays exact, and the errors allow for it. Many times faster.");
    static final Parameter<Experiment, double[]> TIMES = new Parameter<>(
                    Experiment.class, "times", Form.TEXT, (json, _) -> SampleTimes.of(json), Experiment::times)
            .swept(11, (e, _) -> SampleTimes.brief(e.times()))
            .option(
                    "TIMES",
                    "When to observe: first:last:count, as in 0:100:101; log:0.1:1000:41; or a list, as in 0.25,1,4.");
    // JSON has no infinity, and null would mean the last of the times.
    static final Parameter<Experiment, Double> T_MAX = new Parameter<>(
                    Experiment.class,
                    "t_max",
                    Form.REAL,
                    (json, what) -> json.asText().equals("inf") ? Double.POSITIVE_INFINITY : Json.real(json, what),
                    e -> Double.isFinite(e.tMax()) ? e.tMax() : "inf")
            .swept(12, (e, _) -> e.tMax())
            .option("T", "When to censor unfinished runs; inf for never. Default: the last of --times, or else never.");
    static final Parameter<Experiment, Long> SEED = new Parameter<>(
                    Experiment.class, "seed", Form.WHOLE, Json::whole, Experiment::seed)
            .keyed()
            .swept(1)
            .option("S", "Default: a fresh one, which is printed and stored.");
    static final Parameter<Experiment, Boolean> TRAJECTORIES = Parameter.flag(
                    Experiment.class, "trajectories", Experiment::trajectories)
            .option("", "Also keep every run at every sample time.");
    static final Parameter<Experiment, Boolean> FINAL_STATES = Parameter.flag(
                    Experiment.class, "final_states", Experiment::finalStates)
            .option("", "Also keep the last opinion of every node in every run.");
    static final Parameter<Experiment, Boolean> STATES = marker("states", Experiment::states)
            .option("", "Also keep the opinion of every node at every sample time.");

    // Users do not give the rest. They are stored for those who read the tables, or tell how to fill in the defaults.

    /** Sets the random numbers apart from those of a sweep's other points, where nothing else does. */
    public static final Parameter<Experiment, String> STREAM = new Parameter<>(
                    Experiment.class, "stream", Form.TEXT, Json::text, e -> e.sampling.stream())
            .optional(e -> !e.sampling.stream().isEmpty())
            .keyed();

    public static final Parameter<Experiment, Integer> EARLIER_CLUSTER = Parameter.whole(
                    Experiment.class, "earlier_cluster", e -> e.init().cluster())
            .optional(e -> e.init().cluster() > 1);
    public static final Parameter<Experiment, List<String>> TYPE_NAMES = Parameter.words(
            Experiment.class, "type_names", e -> e.model().types().names());
    static final Parameter<Experiment, List<String>> OPINION_NAMES =
            Parameter.words(Experiment.class, "opinion_names", e -> e.numbering.storedNames);
    public static final Parameter<Experiment, Boolean> DEFAULT_BURN_IN =
            marker("default_burn_in", Experiment::hasDefaultBurnIn);

    /** Marks grouped runs whose spread nobody chose. Their groups are numbered through all the graphs. */
    public static final Parameter<Experiment, Boolean> DEFAULT_SPREAD =
            marker("default_spread", e -> e.sampling.grouped() && e.hasDefaultSpread());

    /** Marks the {@code sync} runs that are grouped. In a stored result without it they are independent. */
    public static final Parameter<Experiment, Boolean> SYNC_GROUPS =
            marker("sync_groups", e -> e.isGrouped() && e.update() == Update.SYNC);

    /** Marks the runs that only the event engine can make, and that are independent although groups were asked for. */
    public static final Parameter<Experiment, Boolean> UNGROUPED =
            marker("ungrouped", e -> e.sampling.grouped() && e.needsEvents());

    /** The edition of a stored experiment that is being read back. */
    public static final Parameter<Experiment, Integer> STORED_EDITION = unstored("stored_edition");

    /** Takes the place of the default spread, so that more runs can follow stored ones. 0 is one graph. */
    public static final Parameter<Experiment, Integer> USUAL_RUNS_PER_GRAPH = unstored("usual_runs_per_graph");

    /** The runs that the default spread is for, where a precision leaves their number open. */
    public static final Parameter<Experiment, Integer> PLANNED_RUNS = unstored("planned_runs");

    /** Takes the place of the process in the random key, so that different models share their random numbers. */
    public static final Parameter<Experiment, Integer> COMMON_STREAM = unstored("common_stream");

    /** These follow from the others, and so never tell two requests apart. */
    public static final List<Parameter<?, ?>> DERIVED =
            List.of(DEFAULT_BURN_IN, DEFAULT_SPREAD, TYPE_NAMES, SYNC_GROUPS, UNGROUPED, EARLIER_CLUSTER);

    private static final List<Parameter<?, ?>> ALL = Stream.<Stream<? extends Parameter<?, ?>>>of(
                    Stream.of(ModelParameters.Q, ModelParameters.OPINIONS, INIT, UPDATE, DT),
                    ModelParameters.OPTIONAL.stream(),
                    Mechanisms.parameters(),
                    Stream.of(MEASURE, EARLIER_CLUSTER, TYPE_NAMES, OPINION_NAMES, BURN_IN, DEFAULT_BURN_IN),
                    Stream.of(STORED_EDITION, USUAL_RUNS_PER_GRAPH, PLANNED_RUNS),
                    Stream.of(RUNS, RUNS_PER_GRAPH, DEFAULT_SPREAD, GROUPED, SYNC_GROUPS, UNGROUPED),
                    Stream.of(TIMES, T_MAX, STREAM, SEED, TRAJECTORIES, FINAL_STATES, STATES))
            .<Parameter<?, ?>>flatMap(some -> some)
            .toList();

    private Parameters() {}

    private static Object storedInit(Experiment e) {
        return e.start() instanceof InitialDistribution.Given given ? given.opinions() : String.valueOf(e.init());
    }

    private static List<String> measured(Experiment e) {
        return Need.ON_REQUEST.stream().filter(e::measures).map(Need::word).toList();
    }

    /** One that is stored as true, or not at all. */
    private static Parameter<Experiment, Boolean> marker(String name, Predicate<Experiment> holds) {
        return Parameter.flag(Experiment.class, name, _ -> true).optional(holds);
    }

    private static Parameter<Experiment, Integer> unstored(String name) {
        return Parameter.whole(Experiment.class, name, _ -> null).optional(_ -> false);
    }

    /** In the order in which they are stored. */
    public static List<Parameter<?, ?>> all() {
        return ALL;
    }

    public static Optional<Parameter<?, ?>> named(String name) {
        return ALL.stream().filter(parameter -> parameter.name.equals(name)).findFirst();
    }

    /** The graph, and those settings in use that change the process. A new parameter thus changes no random key until it is used. */
    static String ofProcess(Experiment experiment) {
        GraphSpec graph = experiment.graph();
        Map<String, Object> process =
                new TreeMap<>(Map.of("graph", graph.fingerprint().orElse(graph.toString())));
        ALL.forEach(parameter -> parameter.key(experiment).ifPresent(value -> process.put(parameter.name, value)));
        return Json.tree(process).toString();
    }
}
