package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.measurements.EndValue;
import voterlab.measurements.Measurement;
import voterlab.measurements.Measurements;
import voterlab.measurements.Need;
import voterlab.measurements.Observation;
import voterlab.measurements.Scope;
import voterlab.random.Key;

/** Everything that decides a result, checked and with its defaults filled in. Immutable. */
public final class Experiment {

    static final int SYNC_GROUPS_EDITION = 5;

    /** Before this edition, runs had one graph, a tick of 1/Λ and two sample times unless they were told otherwise. */
    static final int ENSEMBLES_EDITION = 6;

    private final Builder given;
    private final GraphSpec graph;
    private final Model model;
    private final List<Stage> stages;
    private final Set<Need> measured;
    private final Optional<Until> until;
    private final InitialState init;
    private final Start start;
    private final Schedule schedule;
    private final Sampling sampling;
    private final boolean trajectories;
    private final boolean finalStates;
    private final boolean states;
    private final List<String> opinionNames;
    private final List<String> notes;
    private final Key key;

    private Experiment(Builder builder) {
        long seed = builder.get(Parameter.SEED).orElseGet(Sampling::freshSeed);
        given = builder.copy().seed(seed);
        InitialState unread = given.get(Parameter.INIT, InitialState.parse("balanced"));
        GraphSpec drawn = given.graph.seededWith(given.isStored() ? seed : graphSeed(unread.origin, seed));
        InitialState written = unread.readFor(drawn);
        written.runStarts().ifPresent(starts -> starts.passOn(given.init(written), drawn));
        Timetable timetable = given.get(Parameter.CHANGES, Timetable.NONE);
        timetable.begin(given);
        Numbering listed = new Numbering(written, given, drawn);
        init = listed.init;
        opinionNames = listed.names.isEmpty() ? given.get(Parameter.OPINION_NAMES, List.of()) : listed.names;
        stages = timetable.stages(given, new Model(given, drawn, listed), drawn);
        model = stages.getFirst().model();
        written.runStarts().ifPresent(starts -> starts.requireOwn(model.types()));
        measured = Need.asked(given.get(Parameter.MEASURE, List.of()));
        until = given.get(Parameter.UNTIL);
        until.ifPresent(condition -> InputException.unless(
                condition.opinion() < opinions(),
                "`until` has " + condition.name() + ", but the opinions are numbered from 0 to " + (opinions() - 1)
                        + "."));
        boolean sweepsNodes = given.get(Parameter.UPDATE, Update.ASYNC) == Update.SYNC;
        graph = model.activity().isListed() || model.rewiring().isPresent() || (sweepsNodes && remembers())
                ? drawn.withEdges()
                : drawn;
        start = init.resolve(graph, model.states().ownStates(), model.zealots());
        trajectories = given.get(Parameter.TRAJECTORIES, false);
        finalStates = given.get(Parameter.FINAL_STATES, false);
        states = given.get(Parameter.STATES, false);
        sampling = Sampling.of(
                given,
                graph,
                seed,
                given.graph.unseededRecipe().isPresent() && !given.isStored() && !namesNodes(),
                given.get(Parameter.GROUPED, false) && (sweepsNodes || !takesEvents()));
        notes = Stream.of(listed.notes.stream(), model.notes().stream(), Doubts.ofStart(this, given, unread.origin))
                .flatMap(part -> part)
                .toList();
        schedule = Schedule.of(given, stages, graph, sampling.graphs());
        Map<String, Object> process =
                new TreeMap<>(Map.of("graph", graph.fingerprint().orElse(graph.toString())));
        for (Parameter<?> parameter : Parameter.all()) {
            if (parameter.key != null && (parameter.inUse == null || parameter.inUse.test(this))) {
                process.compute(parameter.name, (_, _) -> parameter.key.apply(this));
            }
        }
        key = Key.of(seed, Json.tree(process).toString());
    }

    /** Runs that go on from others on the same recipe stay on their graph. */
    private long graphSeed(JsonNode origin, long otherwise) {
        String earlier = origin.path("graph").asText();
        String sameRecipe = given.graph + ",seed=";
        return earlier.startsWith(sameRecipe) ? Long.parseLong(earlier.substring(sameRecipe.length())) : otherwise;
    }

    /** Whether anything is given or kept for particular nodes, which would mean nothing on another graph. */
    private boolean namesNodes() {
        return finalStates
                || states
                || start instanceof Start.Given
                || start instanceof Start.Each
                || model.zealots().areNamed()
                || model.activity().isListed()
                || (model.types().areListed()
                        && !given.get(Parameter.TYPES, Json.NULL).asText().equals(Types.BLOCKS));
    }

    private Experiment(Experiment whole, Model model) {
        this.model = model;
        given = whole.given;
        graph = whole.graph;
        stages = whole.stages;
        measured = whole.measured;
        until = whole.until;
        init = whole.init;
        start = whole.start;
        schedule = whole.schedule;
        sampling = whole.sampling;
        trajectories = whole.trajectories;
        finalStates = whole.finalStates;
        states = whole.states;
        opinionNames = whole.opinionNames;
        notes = whole.notes;
        key = whole.key;
    }

    /** In the order of time. Without {@code changes} there is one. */
    public List<Stage> stages() {
        return stages;
    }

    /** When a stage ends, which for the last is never. */
    public double endOf(int stage) {
        return stage + 1 < stages.size() ? stages.get(stage + 1).start() : Double.POSITIVE_INFINITY;
    }

    /** The same, with the {@link #model} of one of its stages. */
    public Experiment in(Stage stage) {
        return new Experiment(this, stage.model());
    }

    Timetable timetable() {
        return given.get(Parameter.CHANGES, Timetable.NONE);
    }

    public Optional<Until> until() {
        return until;
    }

    /** Whether a measurement that was asked for has this need. */
    public boolean measures(Need need) {
        return measured.contains(need);
    }

    /** Whether the engines must keep each node's first opinion, and whether it ever left that. */
    public boolean remembers() {
        return measures(Need.PERSISTENCE) || measures(Need.OVERLAP);
    }

    /** A run's, by node. They must not be changed. */
    public short[] types(int run, UniformRandomProvider random) {
        return init.runStarts()
                .flatMap(starts -> starts.types(run))
                .orElseGet(() -> model.types().place(random));
    }

    /** Writes into a folder what nothing else could bring back: a graph that a program gave, and a start for each run. */
    public void keepIn(Path folder) {
        graph.keepIn(folder);
        init.runStarts().ifPresent(starts -> starts.keepIn(folder));
    }

    /** How many runs in a row depended on each other before this experiment. */
    int earlierCluster() {
        return init.runStarts().map(RunStarts::cluster).orElse(1);
    }

    /** How the parameters were understood, for the user. */
    public List<String> notes() {
        return notes;
    }

    List<String> opinionNames() {
        return opinionNames;
    }

    public static Builder builder(GraphSpec graph, double q) {
        return new Builder(graph).set(Parameter.Q, q);
    }

    /** What it was built from, with its seed and its runs on each graph. */
    public Builder toBuilder() {
        Builder builder =
                given.copy().set(Parameter.USUAL_RUNS_PER_GRAPH, 0).set(Parameter.DEFAULT_SPREAD, hasDefaultSpread());
        runsPerGraph().ifPresent(builder::runsPerGraph);
        return builder;
    }

    public GraphSpec graph() {
        return graph;
    }

    /** That of the first stage. */
    public Model model() {
        return model;
    }

    public double q() {
        return model.q();
    }

    public int opinions() {
        return model.opinions();
    }

    /** How many link densities ρ_ab are measured: one for every pair of opinions, or none when M is above 16. */
    public int pairs() {
        return Need.pairs(opinions());
    }

    /** A blank one, for an engine to fill. */
    public Observation observation() {
        return new Observation(graph.nodes(), scope());
    }

    /** What is measured at each sample time. */
    public List<Measurement> measurements() {
        return Measurements.of(scope());
    }

    public Scope scope() {
        return new Scope(opinions(), model.shows().size(), model.types().names().size(), measured);
    }

    public InitialState init() {
        return init;
    }

    /** Its counts are those of the nodes that are not model.zealots(). */
    public Start start() {
        return start;
    }

    /** The nodes in each own state at the start, zealots included, unless they are random. */
    public Optional<int[]> fixedCounts() {
        int states = model.states().ownStates();
        return switch (start) {
            case Start.Counts fixed ->
                Optional.of(IntStream.range(0, states)
                        .map(a -> fixed.counts()[a] + model.zealots().of(a))
                        .toArray());
            case Start.Given given -> Optional.of(given.counts(states));
            case Start.Uniform _, Start.Each _ -> Optional.empty();
        };
    }

    /** The initial shares for the theories of large N: exactly equal for a balanced start, whatever N is. */
    public double[] shares() {
        int states = model.states().ownStates();
        Optional<double[]> meant = init.weights(states);
        if (meant.isEmpty()) {
            return Arrays.stream(fixedCounts().orElseThrow())
                    .mapToDouble(count -> (double) count / graph.nodes())
                    .toArray();
        }
        double total = Arrays.stream(meant.get()).sum();
        double free = 1 - (double) model.zealots().total() / graph.nodes();
        return IntStream.range(0, states)
                .mapToDouble(a ->
                        meant.get()[a] / total * free + (double) model.zealots().of(a) / graph.nodes())
                .toArray();
    }

    public Update update() {
        return schedule.update();
    }

    /** The length of a {@code sync} tick. */
    public double dt() {
        return schedule.dt();
    }

    /** The number of ticks of length dt that have ended by time t, allowing for rounding. */
    public static long ticksBy(double t, double dt) {
        return (long) (t / dt * (1 + 1e-15) + 1e-9);
    }

    public double[] times() {
        return schedule.times().clone();
    }

    public int samples() {
        return schedule.times().length;
    }

    /** When unfinished runs are censored. Infinite when every run goes on to consensus. */
    public double tMax() {
        return schedule.tMax();
    }

    /** Where nothing absorbs: the time from which the samples count as stationary. */
    public OptionalDouble burnIn() {
        return schedule.burnIn();
    }

    /** Whether nobody chose the burn-in, so that only averages which have settled count as stationary. */
    public boolean hasDefaultBurnIn() {
        return burnIn().isPresent()
                && given.get(
                        Parameter.DEFAULT_BURN_IN, given.get(Parameter.BURN_IN).isEmpty() && !given.isEarlier());
    }

    /** Whether the runs go on to their end without a sample time, so that their last states are summed in place of one. */
    public boolean sumsEnds() {
        return Double.isInfinite(tMax()) && schedule.times()[samples() - 1] == 0 && !given.isEarlier();
    }

    /** Of how many hidden states each run's counts are kept at each sample time. */
    public int tracedStates() {
        return burnIn().isPresent() && !given.isEarlier() ? model.shows().size() : 0;
    }

    public int runs() {
        return sampling.runs();
    }

    /** After how many runs a new random graph is drawn, if ever. */
    public OptionalInt runsPerGraph() {
        return sampling.runsPerGraph();
    }

    /** Whether nobody chose the runs on each graph, which would then be others if they were grouped. */
    public boolean hasDefaultSpread() {
        return given.get(
                Parameter.DEFAULT_SPREAD, given.get(Parameter.RUNS_PER_GRAPH).isEmpty());
    }

    boolean asksForGroups() {
        return sampling.grouped();
    }

    /** Whether its runs are in groups. On the complete graph there are no nodes to share. */
    public boolean isGrouped() {
        return asksForGroups()
                && !graph.isComplete()
                && !needsEvents()
                && (update() == Update.ASYNC || given.get(Parameter.SYNC_GROUPS, true));
    }

    /** Whether its runs cannot go in lockstep, whatever the graph. */
    public boolean needsEvents() {
        return update() == Update.ASYNC && takesEvents();
    }

    private boolean takesEvents() {
        return until.isPresent() || Feature.OF_EVENTS.stream().anyMatch(model::uses);
    }

    /** What is kept of each run's end, beyond its consensus and extinctions. */
    public List<EndValue> endValues() {
        return until.isEmpty()
                ? (model.rewiring().isEmpty() ? List.of() : EndValue.OF_REWIRING)
                : model.rewiring().isEmpty() ? EndValue.OF_UNTIL : List.of(EndValue.values());
    }

    public Clusters clusters() {
        return Clusters.of(runsPerGraph(), isGrouped(), earlierCluster());
    }

    public long seed() {
        return sampling.seed();
    }

    String stream() {
        return sampling.stream();
    }

    public boolean trajectories() {
        return trajectories;
    }

    public boolean finalStates() {
        return finalStates;
    }

    public boolean states() {
        return states;
    }

    /** Whether a run goes on after consensus, once it has had so many samples, because its hidden states have yet to be recorded. */
    public boolean watchesHidden(int samplesTaken) {
        return model.endings().lingers() && (samplesTaken < samples() || (finalStates && Double.isFinite(tMax())));
    }

    /** Whether engines must record every run at every sample time. */
    public boolean tracesRuns() {
        return trajectories || burnIn().isPresent();
    }

    /**
     * The key of the runs' random streams. It depends on the seed and the process, but not on how many runs are made,
     * how long they last or what is kept of them.
     */
    public Key key() {
        return key;
    }

    /** The parameters have the names and defaults of the command line's flags. */
    public static final class Builder {

        private final GraphSpec graph;
        private final Map<Parameter<?>, Object> values = new HashMap<>();

        Builder(GraphSpec graph) {
            this.graph = graph;
        }

        /** Whether it was read back from a result or from unfinished work, in which nothing is left to interpret. */
        boolean isStored() {
            return get(Parameter.STORED_EDITION).isPresent();
        }

        /** Whether it was stored with the defaults of 0.4.0 or before. */
        boolean isEarlier() {
            return get(Parameter.STORED_EDITION, ENSEMBLES_EDITION) < ENSEMBLES_EDITION;
        }

        Builder copy() {
            Builder copy = new Builder(graph);
            copy.values.putAll(values);
            return copy;
        }

        <T> Builder set(Parameter<T> parameter, T value) {
            values.put(parameter, value);
            return this;
        }

        @SuppressWarnings("unchecked") // set keeps each value under a parameter of its type.
        <T> Optional<T> get(Parameter<T> parameter) {
            return Optional.ofNullable((T) values.get(parameter));
        }

        <T> T get(Parameter<T> parameter, T otherwise) {
            return get(parameter).orElse(otherwise);
        }

        public Builder opinions(int value) {
            return set(Parameter.OPINIONS, value);
        }

        public Builder init(InitialState value) {
            return set(Parameter.INIT, value);
        }

        public Builder update(Update value) {
            return set(Parameter.UPDATE, value);
        }

        public Builder dt(double value) {
            return set(Parameter.DT, value);
        }

        public Builder runs(int value) {
            return set(Parameter.RUNS, value);
        }

        public Builder runsPerGraph(int value) {
            return set(Parameter.RUNS_PER_GRAPH, value);
        }

        /** Makes the runs on a network 64 at a time, from shared random numbers, which is many times faster. */
        public Builder grouped(boolean value) {
            return set(Parameter.GROUPED, value);
        }

        public Builder times(double... value) {
            return set(Parameter.TIMES, value.clone());
        }

        public Builder times(String value) {
            return set(Parameter.TIMES, SampleTimes.parse(value));
        }

        public Builder tMax(double value) {
            return set(Parameter.T_MAX, value);
        }

        public Builder seed(long value) {
            return set(Parameter.SEED, value);
        }

        public Builder trajectories(boolean value) {
            return set(Parameter.TRAJECTORIES, value);
        }

        public Builder finalStates(boolean value) {
            return set(Parameter.FINAL_STATES, value);
        }

        /** Keeps the opinion of every node at every sample time. */
        public Builder states(boolean value) {
            return set(Parameter.STATES, value);
        }

        /** power, no-repetition or normalised; or threshold:0.5, plurality or potts:1, for which q may be NaN. */
        public Builder rule(String value) {
            return set(Parameter.RULE, Json.tree(value));
        }

        public Builder noise(double value) {
            return set(Parameter.NOISE, Json.tree(value));
        }

        /** A number for each opinion that is taken up, as in 0.01/0.02, or the M by M matrix row by row. */
        public Builder noise(String value) {
            return set(Parameter.NOISE, Json.tree(value));
        }

        /** A number for each opinion that is taken up, as in 0.4/0.6, or the M by M matrix row by row. */
        public Builder strength(String value) {
            return set(Parameter.STRENGTH, Json.tree(value));
        }

        /** A table with the columns {@code from} and {@code to}, and any of {@code counts}, {@code strength}, {@code noise}, {@code q}, {@code rule} and {@code type}. */
        public Builder transitions(Path file) {
            return set(Parameter.TRANSITIONS, Json.tree(file.toString()));
        }

        /** The rows of such a table. */
        public Builder transitions(List<Map<String, Object>> rows) {
            return set(Parameter.TRANSITIONS, Json.tree(rows));
        }

        /** degree:1, or the path of a CSV file with the columns {@code node,activity}. */
        public Builder activity(String value) {
            return set(Parameter.ACTIVITY, Json.tree(value));
        }

        /** Of each node, in the graph's order. */
        public Builder activity(double... values) {
            return set(Parameter.ACTIVITY, Json.tree(values));
        }

        /** counts:10,10, fractions:0.1,0.1, or the path of a CSV file with the columns {@code node,opinion}. */
        public Builder zealots(String value) {
            return set(Parameter.ZEALOTS, Json.tree(value));
        }

        /** fractions:0.3,0.7, counts:30,70, blocks, or the path of a CSV file with the columns {@code node,type}. */
        public Builder types(String value) {
            return set(Parameter.TYPES, Json.tree(value));
        }

        /** The opinion that each of a node's states shows. */
        public Builder shows(int... opinions) {
            return set(Parameter.SHOWS, Shows.parse(Json.tree(opinions), "`shows`"));
        }

        public Builder rewire(double chance) {
            return set(Parameter.REWIRE, chance);
        }

        /** same, random, friends or none. */
        public Builder rewireTo(String value) {
            return set(Parameter.REWIRE_TO, Rewiring.Target.parse(value));
        }

        /** inverse:b=1,c=2, exponential:scale=10,floor=0.1, or a factor for each whole age, as in 0/0.5/1. */
        public Builder ageing(String value) {
            return set(Parameter.AGEING, Ageing.parse(Json.tree(value)));
        }

        /** time or attempts. */
        public Builder age(String value) {
            return set(Parameter.AGE, value);
        }

        /** Rows with {@code t} and any of {@code q}, {@code noise}, {@code strength}, {@code rewire} and a rule's parameters. */
        public Builder changes(List<Map<String, Object>> rows) {
            return set(Parameter.CHANGES, Timetable.of(Json.tree(rows)));
        }

        /** Any of persistence, overlap and domains. */
        public Builder measure(String... names) {
            return set(Parameter.MEASURE, List.of(names));
        }

        /** As in {@code x_0>=0.9}. */
        public Builder until(String condition) {
            return set(Parameter.UNTIL, Until.parse(condition));
        }

        public Builder burnIn(double value) {
            return set(Parameter.BURN_IN, value);
        }

        /** Throws {@link InputException} if a parameter is wrong, or does not go with the others. */
        public Experiment build() {
            return new Experiment(this);
        }
    }
}
