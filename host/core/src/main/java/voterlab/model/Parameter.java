package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.measurements.Need;

/**
 * A parameter of an experiment other than its graph, declared once. The JSON form, the random key, sweeps and their
 * columns, and the command line's flags all follow from {@link #all}.
 */
public final class Parameter<T> {
    /** What a flag takes, and the type of the column in a sweep. Numbers and words can be listed with commas. */
    public enum Form {
        REAL,
        /** A number, or several with / between them. */
        RATES,
        WHOLE,
        WORD,
        TEXT,
        FLAG
    }

    private static final List<Parameter<?>> ALL = new ArrayList<>();
    private static final int MOST_NUMBERS = 32;

    static final Parameter<Double> Q = real("q", e -> e.model().usesQ() ? e.q() : null)
            .keyed()
            .swept(8, (e, _) -> e.q())
            .flag("Q", "The exponent, any number above 0.");
    static final Parameter<Integer> OPINIONS =
            whole("opinions", Experiment::opinions).keyed().swept(4).flag("M", "Default: 2, or as many as --init has.");
    static final Parameter<InitialState> INIT = new Parameter<>(
                    "init",
                    Form.TEXT,
                    (json, _) -> InitialState.of(json),
                    e -> e.start() instanceof Start.Given given
                            ? given.opinions()
                            : e.init().toString())
            .keyed(e -> e.start().toString())
            .swept(5, (e, place) -> e.init() + (e.start() instanceof Start.Given ? " " + place : ""))
            .numbered(e -> byOpinion(e.init().shares(e.model().states().ownStates())))
            .flag(
                    "I",
                    "balanced (default), random, fractions:0.6,0.4, counts:750,250, a table as FILE or FILE:COLUMN, attribute:NAME, or the folder of a result to go on from.");

    static final Parameter<Update> UPDATE = new Parameter<>(
                    "update",
                    Form.WORD,
                    (json, what) -> Update.parse(Json.text(json, what)),
                    e -> e.update().toString())
            .keyed()
            .swept(2)
            .flag("U", "async (default): exact continuous time. sync: all nodes at once.");
    static final Parameter<Double> DT = real("dt", e -> e.update() == Update.SYNC ? e.dt() : null)
            .keyed()
            .swept(3)
            .flag("DT", "The length of a sync tick. Default: 1, or the largest allowed if that is less.");
    static final Parameter<JsonNode> RULE = json("rule", e -> e.model().rule().json())
            .optional(e -> !(e.model().rule() instanceof Imitation.Power))
            .keyed(e -> e.model().rule().key(e.graph()))
            .swept(7, (e, _) -> e.model().rule().name())
            .numbered(e -> e.model().ruleNumbers())
            .flag(
                    "RULE",
                    "power (default), no-repetition or normalised; or without --q, threshold:0.5, plurality or potts:1.");
    static final Parameter<JsonNode> NOISE = new Parameter<>(
                    "noise",
                    Form.RATES,
                    (json, _) -> json,
                    e -> e.model().transitions().noiseValue())
            .optional(e -> e.model().transitions().evenNoise() > 0 || e.model().uses(Feature.NOISE_BY_OPINION))
            .keyed()
            .swept(9)
            .numbered(e -> RateList.numbers(
                    e.model().transitions().noiseText(), e.model().states().ownStates()))
            .flag(
                    "EPSILON",
                    "Added to the rate of every other opinion. It can also differ by opinion, as --strength does.");
    static final Parameter<JsonNode> ZEALOTS = json(
                    "zealots", e -> e.model().zealots().json())
            .optional(e -> e.model().uses(Feature.ZEALOTS))
            .keyed()
            .swept(
                    6,
                    (e, place) -> Objects.requireNonNullElse(
                            e.model().zealots().json().textValue(), "named " + place))
            .numbered(e -> byOpinion(IntStream.range(0, e.model().states().ownStates())
                    .mapToDouble(e.model().zealots()::of)
                    .toArray()))
            .flag(
                    "Z",
                    "Nodes that never change: counts:10,10, fractions:0.1,0.1, a table as FILE or FILE:COLUMN, or attribute:NAME.");
    static final Parameter<JsonNode> STRENGTH = new Parameter<>(
                    "strength",
                    Form.RATES,
                    (json, _) -> json,
                    e -> e.model().transitions().strengthText())
            .ofFeature(Feature.STRENGTH)
            .swept(7)
            .numbered(e -> RateList.numbers(
                    e.model().transitions().strengthText(), e.model().states().ownStates()))
            .flag(
                    "S",
                    "A factor on the rate of taking up each opinion, as in 0.4/0.6, or the M x M matrix of them row by row.");
    static final Parameter<JsonNode> TRANSITIONS = json(
                    "transitions", e -> e.model().transitions().table())
            .ofFeature(Feature.TRANSITIONS)
            .swept(7, (_, place) -> "table " + place)
            .flag(
                    "FILE",
                    "The only changes that can happen: a table with the columns from and to, and any of counts, strength, noise, q, rule and type.");
    static final Parameter<JsonNode> ACTIVITY = json(
                    "activity", e -> e.model().activity().value())
            .ofFeature(Feature.ACTIVITY)
            .swept(
                    7,
                    (e, place) -> e.model().activity().isListed()
                            ? "listed " + place
                            : e.model().activity().value())
            .flag(
                    "A",
                    "A factor on each node's imitation: degree:1 for its degree to that power, a table as FILE or FILE:COLUMN, or attribute:NAME.");
    static final Parameter<JsonNode> TYPES = json(
                    "types", e -> e.model().types().value())
            .keyedWhere(e -> e.model().types().exist())
            .swept(
                    7,
                    (e, place) -> e.model().types().areListed()
                            ? "listed " + place
                            : e.model().types().value())
            .flag(
                    "T",
                    "A type for each node: fractions:0.3,0.7, counts:30,70, blocks, a table as FILE or FILE:COLUMN, or attribute:NAME.");

    static final Parameter<List<Integer>> SHOWS = new Parameter<>(
                    "shows", Form.TEXT, Shows::parse, e -> Shows.text(e.model().shows()))
            .ofFeature(Feature.SHOWS)
            .swept(7)
            .flag("S", "Gives each node a hidden state, and says which opinion each state shows, as in 0/1/0/1.");

    static final Parameter<Double> REWIRE = real(
                    "rewire", e -> e.model().rewiring().map(Rewiring::chance).orElse(null))
            .ofFeature(Feature.REWIRING)
            .swept(9)
            .flag("P", "The chance that a node moves a link, where it would have taken up another opinion.");

    static final Parameter<Rewiring.Target> REWIRE_TO = new Parameter<>(
                    "rewire_to",
                    Form.WORD,
                    (json, what) -> Rewiring.Target.parse(Json.text(json, what)),
                    e -> e.model()
                            .rewiring()
                            .map(rewiring -> rewiring.target().toString())
                            .orElse(null))
            .ofFeature(Feature.REWIRING)
            .swept(7)
            .flag("WHOM", "Whom it then links to: same (default), random, friends or none.");

    static final Parameter<Ageing.Curve> AGEING = new Parameter<>(
                    "ageing",
                    Form.TEXT,
                    (json, _) -> Ageing.parse(json),
                    e -> e.model().ageing().map(ageing -> ageing.curve().text()).orElse(null))
            .ofFeature(Feature.AGEING)
            .swept(7)
            .numbered(e ->
                    e.model().ageing().map(ageing -> ageing.curve().numbers()).orElse(Map.of()))
            .flag(
                    "G",
                    "A factor on a node's imitation by its age: inverse:b=1,c=2, exponential:scale=10,floor=0.1, or one for each whole age, as in 0/0.5/1.");

    static final Parameter<String> AGE = new Parameter<>(
                    "age",
                    Form.WORD,
                    Json::text,
                    e -> e.model()
                            .ageing()
                            .map(ageing -> ageing.countsAttempts() ? "attempts" : "time")
                            .orElse(null))
            .ofFeature(Feature.AGEING)
            .swept(7)
            .flag(
                    "A",
                    "time (default): since the last change of opinion. attempts: the calls since, which come at the rate 1.");

    static final Parameter<Timetable> CHANGES = new Parameter<>(
                    "changes",
                    Form.TEXT,
                    (json, _) -> Timetable.of(json),
                    e -> e.timetable().rows())
            .ofFeature(Feature.CHANGES)
            .swept(7, (_, place) -> "table " + place)
            .flag(
                    "FILE",
                    "Rates that change in time: a table with the column t, and any of q, noise, strength, rewire and a rule's parameters.");

    static final Parameter<Until> UNTIL = new Parameter<>(
                    "until",
                    Form.TEXT,
                    (json, what) -> Until.parse(Json.text(json, what)),
                    e -> e.until().map(Until::toString).orElse(null))
            .optional(e -> e.until().isPresent())
            .swept(11)
            .numbered(
                    e -> e.until().map(until -> Map.of("bound", until.bound())).orElse(Map.of()))
            .flag(
                    "CONDITION",
                    "End each run when this first holds, as in 'x_0>=0.9'. It takes a share, m, abs_m or rho.");

    static final Parameter<List<String>> MEASURE = new Parameter<List<String>>(
                    "measure",
                    Form.TEXT,
                    (json, what) -> json.isArray()
                            ? json.valueStream()
                                    .map(name -> Json.text(name, "Each of " + what))
                                    .toList()
                            : List.of(Json.text(json, what).split(",", -1)),
                    e -> Need.ON_REQUEST.stream()
                            .filter(e::measures)
                            .map(Need::word)
                            .toList())
            .optional(e -> !e.scope().asked().isEmpty())
            .flag("NAMES", "Also measure any of persistence,overlap,domains.");

    /** Kept for those who read the tables. It follows from the start of each run. */
    static final Parameter<Integer> EARLIER_CLUSTER =
            whole("earlier_cluster", Experiment::earlierCluster).optional(e -> e.earlierCluster() > 1);

    /** Kept for those who read the tables. They follow from the types. */
    static final Parameter<List<String>> TYPE_NAMES =
            words("type_names", e -> e.model().types().names());

    static final Parameter<List<String>> OPINION_NAMES = words("opinion_names", Experiment::opinionNames);

    static final Parameter<Double> BURN_IN = real("burn_in", e -> e.burnIn().orElse(0))
            .optional(e -> e.burnIn().isPresent())
            .flag("T", "Where nothing absorbs: when the stationary averages start. Default: half of the last time.");
    /** Marks a burn-in that nobody chose. */
    static final Parameter<Boolean> DEFAULT_BURN_IN =
            choice("default_burn_in", _ -> true).optional(Experiment::hasDefaultBurnIn);

    /** The edition of a stored experiment that is being read back. */
    static final Parameter<Integer> STORED_EDITION = unstored("stored_edition");

    /** Takes the place of the default spread, so that more runs can follow stored ones. 0 is one graph. */
    static final Parameter<Integer> USUAL_RUNS_PER_GRAPH = unstored("usual_runs_per_graph");

    /** The runs that the default spread is for, where a precision leaves their number open. */
    static final Parameter<Integer> PLANNED_RUNS = unstored("planned_runs");

    static final Parameter<Integer> RUNS =
            whole("runs", Experiment::runs).swept(13).flag("R", "Default: 100.");
    static final Parameter<Integer> RUNS_PER_GRAPH = whole(
                    "runs_per_graph",
                    e -> e.runsPerGraph().isPresent() ? e.runsPerGraph().getAsInt() : null)
            .swept(10)
            .flag(
                    "R",
                    "Draw a new random graph every so many runs. Default: about 32 graphs in all, for a recipe without a seed.");
    /** Marks grouped runs whose spread nobody chose. Their groups are numbered through all the graphs. */
    static final Parameter<Boolean> DEFAULT_SPREAD =
            choice("default_spread", _ -> true).optional(e -> e.asksForGroups() && e.hasDefaultSpread());

    static final Parameter<Boolean> GROUPED = choice("grouped", Experiment::asksForGroups)
            .optional(Experiment::asksForGroups)
            .keyed(e -> e.isGrouped() ? true : null)
            .flag(
                    "",
                    "Make the runs on a network 64 at a time, from shared random numbers. Each run stays exact, and the errors allow for it. Many times faster.");

    /** Marks the {@code sync} runs that are grouped. Before the edition that brought that, the flag left them independent. */
    static final Parameter<Boolean> SYNC_GROUPS =
            choice("sync_groups", _ -> true).optional(e -> e.isGrouped() && e.update() == Update.SYNC);

    /** Marks the runs that only the event engine can make, and that are independent although groups were asked for. */
    static final Parameter<Boolean> UNGROUPED =
            choice("ungrouped", _ -> true).optional(e -> e.asksForGroups() && e.needsEvents());

    static final Parameter<double[]> TIMES = new Parameter<>(
                    "times", Form.TEXT, (json, _) -> SampleTimes.of(json), Experiment::times)
            .swept(11, (e, _) -> SampleTimes.brief(e.times()))
            .flag(
                    "TIMES",
                    "When to observe: first:last:count, as in 0:100:101; log:0.1:1000:41; or a list, as in 0.25,1,4.");
    // JSON has no infinity, and null would mean the last of the times.
    static final Parameter<Double> T_MAX = new Parameter<>(
                    "t_max",
                    Form.REAL,
                    (json, what) -> json.asText().equals("inf") ? Double.POSITIVE_INFINITY : Json.real(json, what),
                    e -> Double.isFinite(e.tMax()) ? e.tMax() : "inf")
            .swept(12, (e, _) -> e.tMax())
            .flag("T", "When to censor unfinished runs; inf for never. Default: the last of --times, or else never.");
    static final Parameter<String> STREAM = new Parameter<>("stream", Form.TEXT, Json::text, Experiment::stream)
            .optional(e -> !e.stream().isEmpty())
            .keyed();
    static final Parameter<Long> SEED = new Parameter<>("seed", Form.WHOLE, Json::whole, Experiment::seed)
            .keyed()
            .swept(1)
            .flag("S", "Default: a fresh one, which is printed and stored.");
    static final Parameter<Boolean> TRAJECTORIES =
            choice("trajectories", Experiment::trajectories).flag("", "Also keep every run at every sample time.");
    static final Parameter<Boolean> FINAL_STATES = choice("final_states", Experiment::finalStates)
            .flag("", "Also keep the last opinion of every node in every run.");
    static final Parameter<Boolean> STATES = choice("states", Experiment::states)
            .optional(Experiment::states)
            .flag("", "Also keep the opinion of every node at every sample time.");

    /** The Python keyword, and the key in JSON. */
    public final String name;

    public final Form form;
    final BiFunction<JsonNode, String, T> parser;
    /** As it is stored, with defaults filled in. */
    final Function<Experiment, @Nullable Object> value;
    /** Unless this is null, the parameter is stored only where it holds. */
    @Nullable
    Predicate<Experiment> inUse;
    /** What it adds to the text of the random key. Null if a run's numbers do not depend on it. */
    @Nullable
    Function<Experiment, @Nullable Object> key;
    /** Its place among a sweep's lists, of which the last changes fastest; or 0 if it cannot be swept. */
    int axis;

    private BiFunction<Experiment, Integer, @Nullable Object> cell;
    private List<String> flag = List.of();
    private Function<Experiment, Map<String, Double>> numbers = _ -> Map.of();

    private Parameter(
            String name,
            Form form,
            BiFunction<JsonNode, String, T> parser,
            Function<Experiment, @Nullable Object> value) {
        this.name = name;
        this.form = form;
        this.parser = parser;
        this.value = value;
        cell = (experiment, _) -> value.apply(experiment);
        ALL.add(this);
    }

    private static Parameter<Double> real(String name, Function<Experiment, @Nullable Object> value) {
        return new Parameter<>(name, Form.REAL, Json::real, value);
    }

    private static Parameter<Integer> whole(String name, Function<Experiment, @Nullable Object> value) {
        return new Parameter<>(name, Form.WHOLE, Json::integer, value);
    }

    /** One that only tells how to fill in the defaults. */
    private static Parameter<Integer> unstored(String name) {
        return whole(name, _ -> null).optional(_ -> false);
    }

    private static Parameter<Boolean> choice(String name, Function<Experiment, @Nullable Object> value) {
        return new Parameter<>(name, Form.FLAG, Json::flag, value);
    }

    private static Parameter<List<String>> words(String name, Function<Experiment, List<String>> value) {
        return new Parameter<>(
                        name,
                        Form.TEXT,
                        (json, what) -> json.valueStream()
                                .map(word -> Json.text(word, what))
                                .toList(),
                        value::apply)
                .optional(e -> !value.apply(e).isEmpty());
    }

    /** One that can be understood only beside the others, and so is parsed by {@link Model}. */
    private static Parameter<JsonNode> json(String name, Function<Experiment, @Nullable Object> value) {
        return new Parameter<>(name, Form.TEXT, (json, _) -> json, value);
    }

    private Parameter<T> optional(Predicate<Experiment> isInUse) {
        inUse = isInUse;
        return this;
    }

    /** It is in use, and in the key, where the model has the feature. */
    private Parameter<T> ofFeature(Feature feature) {
        return keyedWhere(e -> e.model().uses(feature));
    }

    private Parameter<T> keyedWhere(Predicate<Experiment> isInUse) {
        return optional(isInUse).keyed();
    }

    private Parameter<T> keyed() {
        return keyed(value);
    }

    private Parameter<T> keyed(Function<Experiment, @Nullable Object> text) {
        key = text;
        return this;
    }

    private Parameter<T> swept(int place) {
        return swept(place, cell);
    }

    private Parameter<T> swept(int place, BiFunction<Experiment, Integer, @Nullable Object> shown) {
        axis = place;
        cell = shown;
        return this;
    }

    private Parameter<T> numbered(Function<Experiment, Map<String, Double>> parts) {
        numbers = parts;
        return this;
    }

    private static Map<String, Double> byOpinion(double[] values) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(opinion -> numbers.put(Integer.toString(opinion), values[opinion]));
        return numbers;
    }

    /** The numbers within a value that is text, under the names of their columns in a sweep, such as init_0. Very many have none. */
    public Map<String, Double> numbers(Experiment experiment) {
        Parameter<?> owner = this == TRANSITIONS ? RULE : this;
        Map<String, Double> parts = owner.numbers.apply(experiment);
        Map<String, Double> columns = new LinkedHashMap<>();
        parts.forEach((part, number) -> columns.put(owner.name + "_" + part, number));
        return parts.size() > MOST_NUMBERS ? Map.of() : columns;
    }

    private Parameter<T> flag(String label, String help) {
        flag = List.of(label, help);
        return this;
    }

    public static List<Parameter<?>> all() {
        return Collections.unmodifiableList(ALL);
    }

    public static Optional<Parameter<?>> named(String name) {
        return ALL.stream().filter(parameter -> parameter.name.equals(name)).findFirst();
    }

    /** The label of its value and its help on the command line, or nothing if it has no flag. */
    public List<String> flag() {
        return flag;
    }

    public boolean canBeSwept() {
        return axis > 0;
    }

    /** Its cell in a sweep's tables, for the experiment at this place in its list. NaN stands for null. */
    public Object cell(Experiment experiment, int place) {
        return Objects.requireNonNullElse(cell.apply(experiment, place), Double.NaN);
    }
}
