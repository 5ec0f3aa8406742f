package voterlab.validation;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.EdgeOptions;
import voterlab.input.Json;

/**
 * A model on four nodes with a random choice of features. It has two accounts: the parameters that voterlab is given, and the rates as the
 * manual defines them. A state of its chain has each node's state, then each node's age, and then 1 for each arc that is there.
 */
final class RandomModel {
    static final int NODES = 4;
    static final double CHANGE_TIME = 0.6;
    private static final List<String> RULES = List.of(
            "power",
            "power",
            "power",
            "no-repetition",
            "threshold:0.5",
            "function",
            "function",
            "potts:0.7",
            "plurality",
            "normalised");

    final ObjectNode parameters = Json.object();
    final GraphSpec graph;

    private final SplittableRandom random;
    private final boolean isSync;
    private final int states;
    private final int[] shows;
    private final int[] init;
    private final int[] types = new int[NODES];
    private final double[] activities = {1, 1, 1, 1};

    /** By listener, then by speaker. */
    private final double[][] weights = new double[NODES][NODES];

    /** By type, old state and new state. */
    private final Map<List<Integer>, Move> moves = new HashMap<>();

    private final String rule;
    private final double q;
    private final double[] function;
    private boolean isWeighted;
    private int zealot = -1;
    private double degreePower;
    private double laterQ;
    private double rewire;
    private double[] ageing = {1};

    /** A q of NaN is the experiment's. */
    private record Move(String rule, double q, double strength, double noise, List<Integer> counted) {}

    RandomModel(SplittableRandom random) {
        this.random = random;
        isSync = chance(0.45);
        states = pick(2, 2, 3, 3, 4);
        boolean hides = states > 2 && chance(0.25);
        shows = IntStream.range(0, states)
                .map(state -> hides ? state % 2 : state)
                .toArray();
        init = random.ints(NODES, 0, states).toArray();
        init[0] = 0;
        init[1] = 1;
        graph = drawGraph();
        rule = isWeighted ? pick("power", "threshold:0.5") : RULES.get(random.nextInt(RULES.size()));
        q = rule.equals("no-repetition") ? 2 : pick(0.5, 1.0, 2.0, 2.5);
        laterQ = q;
        function = pick(
                new double[] {0, 0.2, 0}, new double[] {0, 3, -2}, new double[] {0.1, 0, 0.2}, new double[] {0, 0, 4});

        parameters.put("update", isSync ? "sync" : "async");
        parameters.set("init", Json.tree(init));
        parameters.set("rule", Json.tree(rule.equals("function") ? tabulated() : rule));
        if (hides) {
            parameters.set("shows", Json.tree(shows));
        } else {
            parameters.put("opinions", states);
        }
        if (hides || chance(rule.equals("function") ? 0.8 : 0.4)) {
            drawTransitions();
        } else {
            drawMatrices();
        }
        if (List.of("power", "no-repetition", "normalised").contains(rule)) {
            parameters.put("q", q);
            if (chance(0.2)) {
                laterQ = q == 2 ? 1 : 2;
                parameters.set("changes", Json.tree(List.of(Map.of("t", CHANGE_TIME, "q", laterQ))));
            }
        }
        drawNodes();
        if (!isSync && !hides) {
            drawEvents();
        }
    }

    private boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    @SafeVarargs
    private <T> T pick(T... values) {
        return values[random.nextInt(values.length)];
    }

    private GraphSpec drawGraph() {
        if (chance(0.3)) {
            IntStream.range(0, NODES * NODES)
                    .forEach(arc -> weights[arc / NODES][arc % NODES] = arc / NODES == arc % NODES ? 0 : 1);
            if (chance(0.6)) {
                return GraphSpec.parse("complete:n=4");
            }
            // Every draw of this recipe has all six edges.
            parameters.put("runs_per_graph", pick(3, 70));
            return GraphSpec.parse("rr:n=4,k=3");
        }
        boolean directed = chance(0.3);
        isWeighted = chance(0.25);
        List<Integer> ends = new ArrayList<>();
        List<Double> own = new ArrayList<>();
        for (int from = 0; from < NODES; from++) {
            for (int to = directed ? 0 : from + 1; to < NODES; to++) {
                if (from != to && (from + to == 1 || chance(0.55))) {
                    double weight = isWeighted ? pick(0.5, 1.0, 3.0) : 1;
                    weights[to][from] = weight;
                    weights[from][to] = directed ? weights[from][to] : weight;
                    ends.addAll(List.of(from, to));
                    own.add(weight);
                }
            }
        }
        return GraphSpec.of(
                List.of("0", "1", "2", "3"),
                ends.stream().mapToInt(end -> end).toArray(),
                isWeighted ? own.stream().mapToDouble(weight -> weight).toArray() : new double[0],
                new EdgeOptions(directed, false, isWeighted ? EdgeOptions.WEIGHT : null));
    }

    private double function(double share) {
        return function[0] + share * (function[1] + share * function[2]);
    }

    private Map<Integer, double[]> tabulated() {
        Map<Integer, double[]> rows = new HashMap<>();
        IntStream.range(1, NODES)
                .forEach(k -> rows.put(
                        k,
                        IntStream.rangeClosed(0, k)
                                .mapToDouble(n -> function((double) n / k))
                                .toArray()));
        return rows;
    }

    private List<Integer> showingLike(int state) {
        return IntStream.range(0, states)
                .filter(other -> shows[other] == shows[state])
                .boxed()
                .toList();
    }

    private void drawMatrices() {
        boolean strong = chance(0.35);
        boolean noisy = chance(0.15);
        double even = !noisy && chance(0.3) ? 0.15 : 0;
        double[][] strengths = new double[states][states];
        double[][] noises = new double[states][states];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                if (from != to) {
                    strengths[from][to] = strong ? pick(0.1, 0.5, 1.0, 2.0) : 1;
                    noises[from][to] = noisy ? pick(0.0, 0.1, 0.4) : even;
                    moves.put(
                            List.of(0, from, to),
                            new Move(rule, Double.NaN, strengths[from][to], noises[from][to], showingLike(to)));
                }
            }
        }
        if (strong) {
            parameters.set("strength", Json.tree(strengths));
        }
        parameters.set("noise", Json.tree(noisy ? noises : even));
    }

    private void drawTransitions() {
        boolean typed = chance(0.35);
        if (typed) {
            Arrays.setAll(types, node -> node < 2 ? node : random.nextInt(2));
            parameters.set("types", Json.tree(types));
        }
        // Rules whose greatest values differ are the hardest to bound together.
        boolean ownRules = chance(rule.equals("function") ? 0.8 : 0.5);
        ArrayNode rows = parameters.putArray("transitions");
        for (int cell = 0; cell < (typed ? 2 : 1) * states * states; cell++) {
            int type = cell / (states * states);
            int from = cell / states % states;
            int to = cell % states;
            if (from == to || !(to == (from + 1) % states || chance(0.4))) {
                continue;
            }
            boolean hasRule = ownRules && from > 0 && chance(0.7);
            boolean hasCounts = chance(0.25);
            Move move = new Move(
                    hasRule ? pick("power", "power", "threshold:0.5") : rule,
                    hasRule ? pick(0.5, 1.0, 3.0) : Double.NaN,
                    hasRule ? pick(0.1, 0.1, 0.5, 2.0) : pick(0.1, 1.0, 1.0, 1.5),
                    chance(0.15) ? 0.2 : 0,
                    hasCounts
                            ? IntStream.range(0, states)
                                    .filter(state -> state == to || chance(0.5))
                                    .boxed()
                                    .toList()
                            : showingLike(to));
            moves.put(List.of(type, from, to), move);
            ObjectNode row = rows.addObject()
                    .put("from", from)
                    .put("to", to)
                    .put("strength", move.strength)
                    .put("noise", move.noise);
            if (typed) {
                row.put("type", type);
            }
            if (hasCounts) {
                row.set("counts", Json.tree(move.counted));
            }
            if (hasRule) {
                row.put("rule", move.rule);
            }
            if (hasRule && move.rule.equals("power")) {
                row.put("q", move.q);
            }
        }
    }

    private void drawNodes() {
        if (chance(0.25)) {
            zealot = random.nextInt(NODES);
            parameters.putObject("zealots").put(Integer.toString(zealot), init[zealot]);
        }
        if (chance(0.15)) {
            Arrays.setAll(activities, _ -> pick(0.25, 1.0, 2.0));
            parameters.set("activity", Json.tree(activities));
        } else if (chance(0.15)) {
            degreePower = pick(-0.5, 1.0);
            parameters.put("activity", "degree:" + degreePower);
        }
    }

    private void drawEvents() {
        if (states < 4 && chance(0.2)) {
            rewire = 0.4;
            parameters.put("rewire", rewire).put("rewire_to", "random");
        } else if (states < 4 && chance(0.3)) {
            ageing = new double[] {0.3, 0.1};
            parameters.put("ageing", "0.3/0.1").put("age", "attempts");
        }
    }

    private static int arc(int listener, int speaker) {
        return (2 + listener) * NODES + speaker;
    }

    List<Integer> start() {
        List<Integer> state = new ArrayList<>(Arrays.stream(init).boxed().toList());
        IntStream.range(0, NODES).forEach(_ -> state.add(0));
        IntStream.range(0, NODES * NODES).forEach(arc -> state.add(weights[arc / NODES][arc % NODES] > 0 ? 1 : 0));
        return state;
    }

    private double weight(List<Integer> state, int node, int other) {
        return state.get(arc(node, other)) * (isWeighted ? weights[node][other] : 1);
    }

    private double imitation(List<Integer> state, int node, int to, Move move, double presentQ) {
        double[] holders = new double[Arrays.stream(shows).max().orElseThrow() + 1];
        double n = 0;
        for (int other = 0; other < NODES; other++) {
            holders[shows[state.get(other)]] += weight(state, node, other);
            n += move.counted.contains(state.get(other)) ? weight(state, node, other) : 0;
        }
        double k = Arrays.stream(holders).sum();
        if (k == 0) {
            return 0;
        }
        double power = Double.isNaN(move.q) ? presentQ : move.q;
        double most = Arrays.stream(holders).max().orElseThrow();
        double[] scores = Arrays.stream(holders)
                .map(held -> move.rule.equals("plurality")
                        ? (held == most ? 1 : 0)
                        : move.rule.equals("normalised") ? Math.pow(held, power) : Math.exp(0.7 * held))
                .toArray();
        double pull =
                switch (move.rule) {
                    case "power" -> Math.pow(n / k, power);
                    case "no-repetition" -> power == 1 ? n / k : n < 2 ? 0 : n * (n - 1) / (k * (k - 1));
                    case "threshold:0.5" -> 2 * n >= k ? 1 : 0;
                    case "function" -> function(n / k);
                    default -> scores[shows[to]] / Arrays.stream(scores).sum();
                };
        return activities[node] * Math.pow(k, degreePower) * ageing[state.get(NODES + node)] * move.strength * pull;
    }

    private Move move(List<Integer> state, int node, int to) {
        Move none = new Move(rule, Double.NaN, 0, 0, List.of());
        return node == zealot ? none : moves.getOrDefault(List.of(types[node], state.get(node), to), none);
    }

    /** Before the change of q, or after it. A dt of 0 is continuous time. */
    PlainChain chain(boolean later, double dt) {
        double presentQ = later ? laterQ : q;
        PlainChain.Rate rate =
                (state, node, to) -> (1 - rewire) * imitation(state, node, to, move(state, node, to), presentQ)
                        + move(state, node, to).noise;
        return ageing.length > 1
                ? new PlainChain(state -> attempts(state, rate), 0)
                : new PlainChain(
                        state -> {
                            Map<List<Integer>, Double> all = PlainChain.movesOfNodes(state, NODES, states, rate, dt);
                            for (int cell = 0; rewire > 0 && cell < NODES * states; cell++) {
                                addRewiring(all, state, cell / states, cell % states, presentQ);
                            }
                            return all;
                        },
                        dt);
    }

    private Map<List<Integer>, Double> attempts(List<Integer> state, PlainChain.Rate rate) {
        Map<List<Integer>, Double> all = new HashMap<>();
        for (int node = 0; node < NODES; node++) {
            double staying = 1;
            for (int to = 0; to < states; to++) {
                all.merge(
                        PlainChain.with(PlainChain.with(state, node, to), NODES + node, 0),
                        rate.of(state, node, to),
                        Double::sum);
                staying -= rate.of(state, node, to);
            }
            all.merge(PlainChain.with(state, NODES + node, 1), staying, Double::sum);
        }
        return all;
    }

    private void addRewiring(Map<List<Integer>, Double> all, List<Integer> state, int node, int to, double presentQ) {
        Move move = move(state, node, to);
        int[] formers = IntStream.range(0, NODES)
                .filter(other -> weight(state, node, other) > 0 && move.counted.contains(state.get(other)))
                .toArray();
        int[] strangers = IntStream.range(0, NODES)
                .filter(other -> other != node && weight(state, node, other) == 0)
                .toArray();
        for (int former : formers) {
            for (int stranger : strangers) {
                List<Integer> next = new ArrayList<>(state);
                List.of(arc(node, former), arc(former, node)).forEach(place -> next.set(place, 0));
                List.of(arc(node, stranger), arc(stranger, node)).forEach(place -> next.set(place, 1));
                all.merge(
                        next,
                        rewire * imitation(state, node, to, move, presentQ) / formers.length / strangers.length,
                        Double::sum);
            }
        }
    }

    /** The value of a column of mean.arrow in one state: rho or m. */
    double measure(String column, List<Integer> state) {
        return column.equals("m")
                ? IntStream.range(0, NODES)
                        .map(node -> shows[state.get(node)])
                        .mapToDouble(opinion -> opinion > 1 ? 0 : 1 - 2 * opinion)
                        .average()
                        .orElseThrow()
                : IntStream.range(0, NODES * NODES)
                        .filter(arc -> state.get(2 * NODES + arc) == 1)
                        .map(arc -> shows[state.get(arc / NODES)] == shows[state.get(arc % NODES)] ? 0 : 1)
                        .average()
                        .orElseThrow();
    }
}
