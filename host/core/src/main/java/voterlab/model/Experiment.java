package voterlab.model;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.random.Key;

/** Everything that decides a result, checked and with its defaults filled in. Immutable. */
public final class Experiment {
    /** A final state holds each opinion in a short. */
    private static final int MAX_OPINIONS = Short.MAX_VALUE;
    /** Below this, thresholds in steps of 2^-30 would be too coarse for the chance to flip in one tick. */
    private static final double MIN_DT = 1e-5;
    /** There are M(M - 1)/2 link densities, too many for a table beyond this. */
    private static final int MAX_OPINIONS_WITH_PAIRS = 16;

    /** Where nothing absorbs and no times are given. */
    private static final int STATIONARY_SAMPLES = 201;

    private final GraphSpec graph;
    private final double q;
    private final Rates rates;
    private final boolean noisy;
    private final Zealots zealots;
    private final OptionalDouble burnIn;
    private final int opinions;
    private final InitialState init;
    private final Start start;
    private final Update update;
    private final double dt;
    private final int runs;
    private final OptionalInt runsPerGraph;
    private final double[] times;
    private final double tMax;
    private final long seed;
    private final boolean trajectories;
    private final boolean finalStates;
    private final String stream;
    private final Key key;

    private Experiment(Builder builder) {
        seed = builder.seed != null ? builder.seed : freshSeed();
        graph = builder.graph.seededWith(seed);
        q = builder.q;
        rates = new Rates(Imitation.of(builder.rule, q), builder.noise);
        noisy = rates.areNoisy();
        zealots = Zealots.of(builder.zealots, graph);
        init = builder.init;
        opinions = builder.opinions != null
                ? builder.opinions
                : Math.max(init.impliedOpinions(), zealots.impliedOpinions());
        require(
                opinions >= 2 && opinions <= MAX_OPINIONS,
                "`opinions` must be from 2 to " + MAX_OPINIONS + ", not " + opinions + ".");
        require(
                zealots.impliedOpinions() <= opinions,
                "`zealots` has " + zealots.impliedOpinions() + " opinions, and `opinions` is " + opinions + ".");
        start = init.resolve(graph, opinions, zealots);
        update = builder.update;
        dt = checkedDt(builder.dt);
        runs = builder.runs;
        require(runs >= 1, "`runs` must be at least 1, not " + runs + ".");
        runsPerGraph = builder.runsPerGraph;
        require(runsPerGraph.orElse(1) >= 1, "`runs_per_graph` must be at least 1.");
        require(
                runsPerGraph.isEmpty() || graph.isRandom(),
                graph.options().has("largest_component")
                        ? "`runs_per_graph` cannot go with `largest_component`, because N would differ from graph to graph."
                        : "`runs_per_graph` applies only to random graphs, and there is only one " + graph.name()
                                + ".");
        double[] asked = builder.times == null ? null : SampleTimes.checked(builder.times);
        double last = asked == null ? Double.POSITIVE_INFINITY : asked[asked.length - 1];
        tMax = builder.tMax != null ? builder.tMax : last;
        require(tMax >= 0, "`t_max` must be a number from 0 up, not " + Numbers.show(tMax) + ".");
        require(
                asked == null || tMax >= last,
                "`t_max` is " + Numbers.show(tMax) + ", before the last of `times`, " + Numbers.show(last) + ".");
        boolean endless = noisy || zealots.areDivided();
        require(
                Double.isFinite(tMax) || !(endless || rates.rule().canFreeze()),
                (endless
                                ? "With noise, or zealots of two opinions, no run ever ends."
                                : "Under this `rule` a run can freeze short of consensus.")
                        + " Give `t_max` or `times`.");
        times = asked != null
                ? asked
                : endless && tMax > 0
                        ? SampleTimes.parse("0:" + tMax + ":" + STATIONARY_SAMPLES)
                        : tMax > 0 && Double.isFinite(tMax) ? new double[] {0, tMax} : new double[] {0};
        require(
                endless || builder.burnIn == null,
                "`burn_in` applies only where nothing absorbs: with `noise`, or `zealots` of two opinions.");
        double lastTime = times[times.length - 1];
        burnIn = endless
                ? OptionalDouble.of(builder.burnIn != null ? builder.burnIn : lastTime / 2)
                : OptionalDouble.empty();
        require(
                burnIn.orElse(0) >= 0 && burnIn.orElse(0) <= lastTime,
                "`burn_in` must be from 0 to the last of `times`, " + Numbers.show(lastTime) + ".");
        trajectories = builder.trajectories;
        finalStates = builder.finalStates;
        stream = builder.stream;
        String scheme = update == Update.SYNC ? "sync " + Double.toHexString(dt) : "async";
        String edges = graph.fingerprint().orElse(graph.toString());
        String beyond = isPlain()
                ? ""
                : " " + rates.ruleName() + " " + Double.toHexString(rates.noise()) + " "
                        + (zealots.total() > 0 ? zealots.json() : "");
        key = Key.of(
                seed,
                edges + " " + Double.toHexString(usesQ() ? q : 0) + " " + opinions + " " + start + " " + scheme + beyond
                        + stream);
    }

    /** Short enough to retype, and to survive JSON readers that use doubles. */
    static long freshSeed() {
        return ThreadLocalRandom.current().nextLong(1L << 48);
    }

    public static Builder builder(GraphSpec graph, double q) {
        return new Builder(graph, q);
    }

    /** The same runs, keeping other tables. */
    public Experiment keeping(boolean withTrajectories, boolean withFinalStates) {
        return toBuilder()
                .trajectories(withTrajectories)
                .finalStates(withFinalStates)
                .build();
    }

    Builder toBuilder() {
        Builder copy = builder(graph, q)
                .opinions(opinions)
                .init(init)
                .update(update)
                .runs(runs)
                .times(times)
                .tMax(tMax)
                .seed(seed);
        copy.dt = update == Update.SYNC ? dt : null;
        copy.runsPerGraph = runsPerGraph;
        copy.rule(rates.rule().json()).noise(rates.noise()).zealots(zealots.total() > 0 ? zealots.json() : Json.NULL);
        burnIn.ifPresent(copy::burnIn);
        return copy.trajectories(trajectories).finalStates(finalStates).stream(stream);
    }

    private double checkedDt(@Nullable Double asked) {
        double longest = 1 / maxRate(opinions - 1);
        if (asked == null) {
            return longest;
        }
        require(update == Update.SYNC, "`dt` applies only when `update` is sync: async runs in continuous time.");
        require(
                asked >= MIN_DT && asked <= longest * (1 + 1e-12),
                "`dt` must be from " + Numbers.show(MIN_DT) + " to 1/Λ = " + longest + ", not " + asked
                        + (asked > longest
                                ? ": a node's chances to change would add up to more than 1."
                                : ". For the limit of small dt, use async."));
        return Math.min(asked, longest);
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new InputException(otherwise);
        }
    }

    /** Λ: the most that the rates of a node add up to, when it can see so many other opinions. */
    public double maxRate(int otherOpinions) {
        return rates.most(otherOpinions, _ -> true);
    }

    public Rates rates() {
        return rates;
    }

    public Zealots zealots() {
        return zealots;
    }

    /** Whether it is the paper's model: (n/k)^q, without noise or zealots. */
    public boolean isPlain() {
        return rates.arePlain() && zealots.total() == 0;
    }

    /** Whether a dead opinion can come back. */
    public boolean isNoisy() {
        return noisy;
    }

    boolean usesQ() {
        return rates.rule() instanceof Imitation.Power || rates.rule() instanceof Imitation.NoRepetition;
    }

    /** Where nothing absorbs: the time from which the samples count as stationary. */
    public OptionalDouble burnIn() {
        return burnIn;
    }

    /** Whether engines must record every run at every sample time. */
    public boolean tracesRuns() {
        return trajectories || burnIn.isPresent();
    }

    public GraphSpec graph() {
        return graph;
    }

    /** NaN if the rule needs none, and none was given. */
    public double q() {
        return q;
    }

    public int opinions() {
        return opinions;
    }

    /** How many link densities ρ_ab are measured: one for every pair of opinions, or none when M is above 16. */
    public int pairs() {
        return pairs(opinions);
    }

    public static int pairs(int opinions) {
        return opinions <= MAX_OPINIONS_WITH_PAIRS ? opinions * (opinions - 1) / 2 : 0;
    }

    public InitialState init() {
        return init;
    }

    /** Its counts are those of the nodes that are not zealots. */
    public Start start() {
        return start;
    }

    /** The nodes of each opinion at the start, zealots included, unless they are random. */
    public Optional<int[]> fixedCounts() {
        return switch (start) {
            case Start.Counts fixed ->
                Optional.of(IntStream.range(0, opinions)
                        .map(a -> fixed.counts()[a] + zealots.of(a))
                        .toArray());
            case Start.Given given -> Optional.of(given.counts(opinions));
            case Start.Uniform _ -> Optional.empty();
        };
    }

    /** The initial shares for the theories of large N: exactly equal for a balanced start, whatever N is. */
    public double[] shares() {
        Optional<double[]> meant = init.weights(opinions);
        if (meant.isEmpty()) {
            return Arrays.stream(fixedCounts().orElseThrow())
                    .mapToDouble(count -> (double) count / graph.nodes())
                    .toArray();
        }
        double total = Arrays.stream(meant.get()).sum();
        double free = 1 - (double) zealots.total() / graph.nodes();
        return IntStream.range(0, opinions)
                .mapToDouble(a -> meant.get()[a] / total * free + (double) zealots.of(a) / graph.nodes())
                .toArray();
    }

    public Update update() {
        return update;
    }

    /** The length of a {@code sync} tick. */
    public double dt() {
        return dt;
    }

    /** The number of ticks of length dt that have ended by time t, allowing for rounding. */
    public static long ticksBy(double t, double dt) {
        return (long) (t / dt * (1 + 1e-15) + 1e-9);
    }

    public int runs() {
        return runs;
    }

    /** After how many runs a new random graph is drawn, if ever. */
    public OptionalInt runsPerGraph() {
        return runsPerGraph;
    }

    public double[] times() {
        return times.clone();
    }

    public int samples() {
        return times.length;
    }

    /** When unfinished runs are censored. Infinite when every run goes on to consensus. */
    public double tMax() {
        return tMax;
    }

    public long seed() {
        return seed;
    }

    public boolean trajectories() {
        return trajectories;
    }

    public boolean finalStates() {
        return finalStates;
    }

    /** What else sets its random numbers apart from those of a sweep's other points. Usually nothing. */
    String stream() {
        return stream;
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
        private final double q;
        private @Nullable Integer opinions;
        private InitialState init = InitialState.parse("balanced");
        private Update update = Update.ASYNC;
        private @Nullable Double dt;
        private int runs = 100;
        private OptionalInt runsPerGraph = OptionalInt.empty();
        private double @Nullable [] times;
        private @Nullable Double tMax;
        private @Nullable Long seed;
        private boolean trajectories;
        private boolean finalStates;

        private String stream = "";
        private JsonNode rule = Json.NULL;
        private double noise;
        private JsonNode zealots = Json.NULL;
        private @Nullable Double burnIn;

        private Builder(GraphSpec graph, double q) {
            this.graph = graph;
            this.q = q;
        }

        public Builder opinions(int value) {
            opinions = value;
            return this;
        }

        public Builder init(InitialState value) {
            init = value;
            return this;
        }

        public Builder update(Update value) {
            update = value;
            return this;
        }

        public Builder dt(double value) {
            dt = value;
            return this;
        }

        public Builder runs(int value) {
            runs = value;
            return this;
        }

        public Builder runsPerGraph(int value) {
            runsPerGraph = OptionalInt.of(value);
            return this;
        }

        public Builder times(double... value) {
            times = value.clone();
            return this;
        }

        public Builder times(String value) {
            times = SampleTimes.parse(value);
            return this;
        }

        public Builder tMax(double value) {
            tMax = value;
            return this;
        }

        public Builder seed(long value) {
            seed = value;
            return this;
        }

        public Builder trajectories(boolean value) {
            trajectories = value;
            return this;
        }

        public Builder finalStates(boolean value) {
            finalStates = value;
            return this;
        }

        /** power, no-repetition, or threshold:0.5, for which q may be NaN. */
        public Builder rule(String value) {
            return rule(Json.tree(value));
        }

        Builder rule(JsonNode value) {
            rule = value;
            return this;
        }

        public Builder noise(double value) {
            noise = value;
            return this;
        }

        /** counts:10,10, fractions:0.1,0.1, or the path of a CSV file with the columns {@code node,opinion}. */
        public Builder zealots(String value) {
            return zealots(Json.tree(value));
        }

        Builder zealots(JsonNode value) {
            zealots = value;
            return this;
        }

        public Builder burnIn(double value) {
            burnIn = value;
            return this;
        }

        Builder stream(String value) {
            stream = value;
            return this;
        }

        /** Throws {@link InputException} if a parameter is wrong, or does not go with the others. */
        public Experiment build() {
            return new Experiment(this);
        }
    }
}
