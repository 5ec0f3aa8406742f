package voterlab.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.GraphSpec;
import voterlab.input.Json;
import voterlab.measurements.EndValue;
import voterlab.measurements.Measurement;
import voterlab.measurements.Need;
import voterlab.measurements.Observation;
import voterlab.measurements.Scope;
import voterlab.mechanisms.Mechanisms;
import voterlab.mechanisms.changes.Changes;
import voterlab.mechanisms.until.Until;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.parameters.ParsedModel;
import voterlab.parameters.Settings;
import voterlab.parameters.TypesParser;
import voterlab.process.Configuration;
import voterlab.process.InitialDistribution;
import voterlab.process.Model;
import voterlab.process.Stage;
import voterlab.random.Key;

/** Everything that decides a result, checked and with its defaults filled in. Immutable. */
public final class Experiment implements Parameter.Parts {
    private final GraphSpec askedGraph;
    private final Settings given;
    private final GraphSpec graph;
    private final ParsedModel parsed;
    private final Model model;
    private final List<Stage> stages;
    private final Kept kept;
    final OpinionNumbering numbering;
    private final InitialDistribution start;
    private final Schedule schedule;
    final Sampling sampling;
    private final List<String> notes;
    private final Key key;

    /** What is kept of the runs beyond the usual. */
    private record Kept(Set<Need> measured, boolean trajectories, boolean finalStates, boolean states) {}

    Experiment(GraphSpec askedGraph, Settings settings) {
        this.askedGraph = askedGraph;
        long seed = settings.get(Parameters.SEED).orElseGet(Sampling::freshSeed);
        given = settings.copy().set(Parameters.SEED, seed);
        boolean isStored = given.has(Parameters.STORED_EDITION);
        InitialState unread = given.get(Parameters.INIT, InitialState.parse("balanced"));
        Optional<Long> earlierSeed = isStored ? Optional.empty() : Continuation.graphSeed(askedGraph, unread.origin);
        GraphSpec drawn = askedGraph.seededWith(earlierSeed.orElse(seed));
        InitialState written = unread.readFor(drawn);
        written.runStarts().ifPresent(starts -> starts.passOn(given.set(Parameters.INIT, written), drawn));

        Optional<Changes> changes = given.get(Mechanisms.CHANGES).map(table -> table.beside(given));
        changes.ifPresent(table -> table.begin(given.set(Mechanisms.CHANGES, table)));
        numbering = new OpinionNumbering(written, given, drawn);
        boolean startsDiffer = written.differsByRun();
        boolean listsOpinions = init().listsOpinions();
        ParsedModel.Context context = new ParsedModel.Context(
                drawn, numbering.zealots, numbering.fewestOpinions, listsOpinions, startsDiffer, Mechanisms::of);
        parsed = new ParsedModel(given, context);
        stages =
                changes.map(table -> table.stages(given, parsed)).orElse(List.of(new Stage(0, parsed.model, Map.of())));
        model = stages.getFirst().model();
        written.runStarts().ifPresent(starts -> starts.requireOwn(model.types()));

        kept = new Kept(
                Need.asked(given.get(Parameters.MEASURE, List.of())),
                given.get(Parameters.TRAJECTORIES, false),
                given.get(Parameters.FINAL_STATES, false),
                given.get(Parameters.STATES, false));
        boolean isSync = given.get(Parameters.UPDATE, Update.ASYNC) == Update.SYNC;
        boolean needsNodes = model.activity().isListed() || model.movesLinks() || (isSync && remembers());
        graph = needsNodes ? drawn.withEdges() : drawn;
        start = init().resolve(graph, model.states().ownStates(), model.zealots());
        boolean mayBeSpread = askedGraph.isUnseeded() && !isStored && !namesNodes();
        sampling = Sampling.of(given, graph, seed, mayBeSpread, isSync || !model.needsEvents());
        notes = new ArrayList<>(numbering.notes);
        notes.addAll(parsed.notes);
        Continuation.warnings(this, given, unread.origin).forEach(notes::add);
        schedule = Schedule.of(given, stages, graph, sampling.graphs());
        key = Key.of(
                seed,
                given.get(Parameters.COMMON_STREAM).map(String::valueOf).orElseGet(() -> Parameters.ofProcess(this)));
    }

    /** Whether anything is given or kept for particular nodes, which would mean nothing on another graph. */
    private boolean namesNodes() {
        return kept.finalStates
                || kept.states
                || start instanceof InitialDistribution.Given
                || start instanceof InitialDistribution.Each
                || model.zealots().areNamed()
                || model.activity().isListed()
                || (model.types().areListed()
                        && !given.get(ModelParameters.TYPES, Json.NULL).asText().equals(TypesParser.BLOCKS));
    }

    private Experiment(Experiment whole, Model model) {
        this.model = model;
        askedGraph = whole.askedGraph;
        given = whole.given;
        graph = whole.graph;
        parsed = whole.parsed;
        stages = whole.stages;
        kept = whole.kept;
        numbering = whole.numbering;
        start = whole.start;
        schedule = whole.schedule;
        sampling = whole.sampling;
        notes = whole.notes;
        key = whole.key;
    }

    @Override
    public <O> Optional<O> part(Class<O> type) {
        return type.isInstance(this) ? Optional.of(type.cast(this)) : parsed.part(type);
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

    public Optional<Until> until() {
        return model.mechanism(Until.class);
    }

    /** Whether a measurement that was asked for has this need. */
    public boolean measures(Need need) {
        return kept.measured.contains(need);
    }

    /** Whether the engines must keep each node's first opinion, and whether it ever left that. */
    public boolean remembers() {
        return measures(Need.PERSISTENCE) || measures(Need.OVERLAP);
    }

    /** Writes into a folder what nothing else could bring back: a graph that a program gave, and a start for each run. */
    public void keepIn(Path folder) {
        graph.keepIn(folder);
        init().runStarts().ifPresent(starts -> starts.keepIn(folder));
    }

    /** How the parameters were understood, for the user. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** For a model with the exponent q. */
    public static Builder builder(GraphSpec graph, double q) {
        return builder(graph).set(ModelParameters.Q, q);
    }

    /** For a model whose {@code rule} has no exponent. */
    public static Builder builder(GraphSpec graph) {
        return new Builder(graph, new Settings());
    }

    /** What it was built from, with its seed and its runs on each graph. */
    public Builder toBuilder() {
        Builder builder = new Builder(askedGraph, given.copy())
                .set(Parameters.USUAL_RUNS_PER_GRAPH, 0)
                .set(Parameters.DEFAULT_SPREAD, hasDefaultSpread());
        runsPerGraph().ifPresent(builder::runsPerGraph);
        return builder;
    }

    /** A run's, by node. They must not be changed. */
    public short[] types(int run, UniformRandomProvider random) {
        return init().runStarts()
                .flatMap(starts -> starts.types(run))
                .orElseGet(() -> model.types().place(random));
    }

    public Configuration firstConfiguration(int run, UniformRandomProvider random) {
        return Configuration.draw(model, start, run, random, () -> types(run, random));
    }

    public GraphSpec graph() {
        return graph;
    }

    /** That of the first stage. */
    public Model model() {
        return model;
    }

    /** The exponent of the model's rule. */
    public double q() {
        return model.rule().q();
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
        return Measurement.of(scope());
    }

    public Scope scope() {
        return new Scope(
                opinions(),
                model.hiddenStates(),
                model.types().names().size(),
                kept.measured,
                Mechanisms.variables(model.mechanisms()));
    }

    public InitialState init() {
        return numbering.init;
    }

    /** Its counts are those of the nodes that are not zealots. */
    public InitialDistribution start() {
        return start;
    }

    /** The nodes in each own state at the start, zealots included, unless they are random. */
    public Optional<int[]> fixedCounts() {
        return start.fixedCounts(model);
    }

    /** The initial shares for the theories of large N: exactly equal for a balanced start, whatever N is. */
    public double[] shares() {
        return init().meanShares(start, model, graph.nodes());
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

    /** With no absorbing state: the time from which the samples count as stationary. */
    public OptionalDouble burnIn() {
        return schedule.burnIn();
    }

    /** Whether nobody chose the burn-in, so that only averages which have settled count as stationary. */
    public boolean hasDefaultBurnIn() {
        boolean isOpen = !given.has(Parameters.BURN_IN) && !ExperimentJson.isEarlier(given);
        return burnIn().isPresent() && given.get(Parameters.DEFAULT_BURN_IN, isOpen);
    }

    /** Whether the runs go on to their end without a sample time, so that their last states are summed in place of one. */
    public boolean sumsEnds() {
        return Double.isInfinite(tMax()) && schedule.times()[samples() - 1] == 0 && !ExperimentJson.isEarlier(given);
    }

    /** Of how many hidden states each run's counts are kept at each sample time. */
    public int tracedStates() {
        return burnIn().isPresent() && !ExperimentJson.isEarlier(given) ? model.hiddenStates() : 0;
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
        return given.get(Parameters.DEFAULT_SPREAD, !given.has(Parameters.RUNS_PER_GRAPH));
    }

    /** Whether its runs are in groups. On the complete graph there are no nodes to share. */
    public boolean isGrouped() {
        return sampling.grouped()
                && !graph.isComplete()
                && !needsEvents()
                && (update() == Update.ASYNC || given.get(Parameters.SYNC_GROUPS, true));
    }

    /** Whether its runs cannot go in lockstep, whatever the graph. */
    public boolean needsEvents() {
        return update() == Update.ASYNC && model.needsEvents();
    }

    /** What is kept of each run's end, beyond its consensus and extinctions. */
    public List<EndValue> endValues() {
        return model.endValues();
    }

    public Clusters clusters() {
        return Clusters.of(runsPerGraph(), isGrouped(), init().cluster());
    }

    public long seed() {
        return sampling.seed();
    }

    public boolean trajectories() {
        return kept.trajectories;
    }

    public boolean finalStates() {
        return kept.finalStates;
    }

    public boolean states() {
        return kept.states;
    }

    /** Whether a run goes on after consensus, once it has had so many samples, because its hidden states have yet to be recorded. */
    public boolean watchesHidden(int samplesTaken) {
        return model.endings().lingers() && (samplesTaken < samples() || (kept.finalStates && Double.isFinite(tMax())));
    }

    /** Whether engines must record every run at every sample time. */
    public boolean tracesRuns() {
        return kept.trajectories || burnIn().isPresent();
    }

    /**
     * The key of the runs' random streams. It depends on the seed and the process, but not on how many runs are made,
     * how long they last or what is kept of them.
     */
    public Key key() {
        return key;
    }

    /** Collects the parameters of an experiment. {@link ExperimentBuilder} has a method for each. */
    public static final class Builder extends ExperimentBuilder {
        Builder(GraphSpec graph, Settings settings) {
            super(graph, settings);
        }
    }
}
