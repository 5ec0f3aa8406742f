package voterlab.mechanisms.own;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import voterlab.events.NetworkLinks;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.events.RunFault;
import voterlab.events.WeightedSampler;
import voterlab.graph.network.CompleteGraph;
import voterlab.graph.network.Structure;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.measurements.Observation;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.mechanisms.until.Until;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.process.rates.Activity;

/** Fires a user's events within one run: the random ones by Gillespie's method, and the others at their times. At one time, contacts come first. */
final class EventSchedule implements Plugin {
    private final Run run;
    private final RunOperations operations;
    private final ModelCode.Event[] events;
    private final List<Type> types;
    private final @Nullable Until until;
    private final Waits waits;
    /** Whether nothing asks for the time of each event, or can change the rates between two. */
    private final boolean canSkipWaits;

    private final boolean directed;
    private final Structure structure;
    /** By event, the links that it happens to. */
    private final Layer[] layers;
    /** Null where all nodes are equally active. */
    private final @Nullable WeightedSampler active;

    private OwnModel model;
    /** By event: its rate or its period, and the sum of the rates of all the random events up to it. */
    private final double[] rates;

    private final double[] sums;
    /** The last random event that can happen. */
    private int last;
    /** Whether none before it can. */
    private boolean isAlone;

    private double meanWait;
    private double nextRandom;
    private double nextFixed;
    private boolean linksHaveMoved;
    /** By periodic event, when it last came and when it next comes. In decimals, three periods of 0.1 are the 0.3 of a sample time. */
    private final BigDecimal[] came;

    private final double[] due;
    private long contacts;

    EventSchedule(OwnModel model, Run run) {
        this.model = model;
        this.run = run;
        Compiler.Compiled compiled = model.compiled(run.model());
        types = compiled.variables();
        long[][] variables = new long[types.size()][];
        Arrays.setAll(
                variables,
                number -> firstValues(model.code.variables.get(number), types.get(number), run.nodes.size()));
        try {
            operations = (RunOperations) compiled.constructor().newInstance(run, variables);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
        operations.constants = model.code.constants;
        events = model.code.events.toArray(ModelCode.Event[]::new);
        until = run.model().mechanism(Until.class).orElse(null);
        waits = new Waits(run.random);
        canSkipWaits = until == null
                && run.model().mechanism(Ageing.class).isEmpty()
                && Stream.of("time", "stop", "link", "unlink").noneMatch(model.code.uses::containsKey);
        directed = run.graph.isDirected();
        structure = run.graph.structure();
        layers = Stream.of(events)
                .map(event -> operations.numbered(
                        event.layer() == null
                                ? -1
                                : operations.layer(event.layer().intern())))
                .toArray(Layer[]::new);
        rates = new double[events.length];
        sums = new double[events.length];
        came = Stream.of(events).map(_ -> BigDecimal.ZERO).toArray(BigDecimal[]::new);
        due = new double[events.length];
        active = run.model().uses(Feature.ACTIVITY) ? activities() : null;
        if (run.links instanceof NetworkLinks links) {
            links.onMove(this::moved);
        }
    }

    private static long[] firstValues(ModelCode.Variable variable, Type type, int nodes) {
        JsonNode first = variable.first().path(1);
        long[] values = new long[variable.isPerNode() ? nodes : 1];
        Arrays.fill(values, type.equals(Type.INT) ? first.asLong() : Double.doubleToRawLongBits(first.asDouble()));
        return values;
    }

    private WeightedSampler activities() {
        int size = run.nodes.size();
        Activity activity = run.model().activity();
        double most = run.model().movesLinks() && activity.followsDegree()
                ? Math.max(1, activity.ofDegree(size - 1))
                : IntStream.range(0, size).mapToDouble(run::activity).max().orElseThrow();
        WeightedSampler sampler = new WeightedSampler(size, Math.max(most, Double.MIN_NORMAL));
        IntStream.range(0, size).forEach(node -> sampler.put(node, run.activity(node)));
        return sampler;
    }

    private void moved(int node, int other) {
        operations.plain.toggle(node, other, operations.event);
        linksHaveMoved = true;
        Activity activity = run.model().activity();
        if (active != null && activity.followsDegree()) {
            active.put(node, activity.ofDegree(run.links.degree(node)));
            active.put(other, activity.ofDegree(run.links.degree(other)));
        }
    }

    @Override
    public void follow(Model next) {
        model = next.mechanism(OwnModel.class).orElseThrow();
        Collection<Object> values = model.parameters().values();
        operations.numbers = values.stream()
                .mapToDouble(value -> value instanceof Double number ? number : 0)
                .toArray();
        operations.words = values.stream().map(Object::toString).toArray(String[]::new);
        Arrays.setAll(rates, event -> model.rateOf(events[event]));
        IntStream.range(0, events.length).forEach(event -> planPeriod(event, run.now));
        boolean isUnheard = run.isUnheard(until != null && until.needsLinks(run.graph, next));
        operations.unheard = isUnheard ? run.nodes.size() : 0;
        operations.keepsCounts = until != null || model.code.uses.containsKey("countAll") || hasCompleteLayer();
        planFixed();
        addRates();
        planRandom(run.now);
    }

    private boolean hasCompleteLayer() {
        return run.graph instanceof CompleteGraph
                || (structure instanceof Structure.Layers all
                        && all.graphs().stream().anyMatch(CompleteGraph.class::isInstance));
    }

    @Override
    public void recount() {
        if (operations.unheard > 0 && !operations.keepsCounts) {
            run.nodes.recount();
        }
    }

    @Override
    public boolean hearsTurns() {
        return false;
    }

    @Override
    public void start() {
        try {
            IntStream.range(0, events.length)
                    .filter(event -> events[event].on() == ModelCode.On.START)
                    .forEach(event -> make(event, 0, 0));
        } catch (RuntimeException e) {
            throw fault(e);
        }
    }

    private void addRates() {
        double sum = 0;
        for (int event = 0; event < events.length; event++) {
            double targets =
                    switch (events[event].on()) {
                        case NODE -> active != null ? active.total() : run.nodes.size();
                        case LINK -> (double) layers[event].count();
                        case HYPEREDGE -> structure instanceof Structure.Hyperedges all ? all.members().length : 0;
                        case SYSTEM -> 1;
                        case PERIOD, CONTACT, START -> 0;
                    };
            if (targets * rates[event] > 0) {
                last = event;
                isAlone = sum == 0;
            }
            sum += targets * rates[event];
            sums[event] = sum;
        }
        meanWait = 1 / sum;
        linksHaveMoved = false;
    }

    private void planRandom(double now) {
        nextRandom = meanWait == Double.POSITIVE_INFINITY ? meanWait : now + waits.next() * meanWait;
    }

    /** A period that has been shortened may be over already. */
    private void planPeriod(int event, double now) {
        due[event] = events[event].on() == ModelCode.On.PERIOD
                ? Math.max(
                        now, came[event].add(BigDecimal.valueOf(rates[event])).doubleValue())
                : Double.POSITIVE_INFINITY;
    }

    private double nextContact() {
        if (!(structure instanceof Structure.Contacts list) || !model.hasContacts) {
            return Double.POSITIVE_INFINITY;
        }
        long rounds = contacts / list.times().length;
        double time = list.times()[(int) (contacts % list.times().length)];
        if (rounds == 0) {
            return time;
        }
        // Three periods of 0.1 must be the 0.3 of a sample time.
        double later = time + (double) rounds * list.period();
        double decimal = Math.rint(later * 1e9) / 1e9;
        return Math.abs(decimal - later) <= 4 * Math.ulp(later) ? decimal : later;
    }

    private void planFixed() {
        nextFixed = nextContact();
        for (double time : due) {
            nextFixed = Math.min(nextFixed, time);
        }
    }

    @Override
    public double nextEvent(double now) {
        if (linksHaveMoved) {
            addRates();
            planRandom(now);
        }
        return Math.min(nextRandom, nextFixed);
    }

    @Override
    public double fire(double limit) {
        double latest = Math.min(limit, Double.MAX_VALUE);
        RunOperations code = operations;
        code.spend(Waits.BLOCK, code.line);
        try {
            double end = nextRandom + waits.wholeBlock() * meanWait;
            if (canSkipWaits && end <= latest && end < nextFixed) {
                return fireBlock(end);
            }
            while (true) {
                boolean isRandom = nextRandom < nextFixed;
                double now = isRandom ? nextRandom : nextFixed;
                code.time = now;
                code.hasChanged = false;
                if (isRandom) {
                    fireRandom();
                } else {
                    fireFixed(now);
                }
                // A link that moves within a layer may leave the plain links as they are.
                boolean ratesDiffer = linksHaveMoved || (code.hasChanged && model.movesLayers);
                if (ratesDiffer) {
                    addRates();
                }
                if (isRandom || ratesDiffer) {
                    planRandom(now);
                }
                if (waits.wholeBlock() < Double.POSITIVE_INFINITY
                        || !isRandom
                        || (nextRandom > latest && nextFixed > latest)
                        || run.isStopped
                        || (until != null && code.hasChanged && holds(until))) {
                    return now;
                }
            }
        } catch (RuntimeException e) {
            throw fault(e);
        }
    }

    /** Makes the events that come before each wait of a block. The next is then at its {@code end}. */
    private double fireBlock(double end) {
        long first = operations.event;
        double start = nextRandom;
        operations.time = start;
        try {
            if (isAlone && active == null && events[last].on() == ModelCode.On.NODE) {
                operations.fireAtNodes(last);
            } else {
                if (run.nodes.size() > RunOperations.CACHED) {
                    operations.lookAhead();
                }
                for (int made = 0; made < Waits.BLOCK; made++) {
                    fireRandom();
                }
            }
        } catch (RuntimeException e) {
            LongStream.range(first + 1, operations.event).forEach(_ -> operations.time += waits.next() * meanWait);
            throw e;
        }
        waits.skipBlock();
        nextRandom = end;
        return start;
    }

    private boolean holds(Until condition) {
        return condition.holds(run.nodes.counts, run.nodes.size(), run.links.watched(), run.links.count());
    }

    private void make(int event, long first, long second) {
        operations.event++;
        operations.fire(event, first, second);
    }

    private void fireRandom() {
        int event = last;
        if (!isAlone) {
            double mark = operations.random() * sums[last];
            for (event = 0; event < last && mark >= sums[event]; ) {
                event++;
            }
        }
        ModelCode.On on = events[event].on();
        long first = 0;
        long second = 0;
        if (on == ModelCode.On.NODE) {
            first = active == null ? operations.pick() : active.at(operations.bits());
            if (active != null && operations.random() * active.weight((int) first) >= run.activity((int) first)) {
                operations.event++;
                return;
            }
        } else if (on == ModelCode.On.LINK) {
            long end = operations.below(2 * layers[event].count());
            long pair = Long.rotateLeft(layers[event].link(end >> 1), directed ? 0 : Integer.SIZE * (int) (end & 1));
            first = pair >> Integer.SIZE;
            second = (int) pair;
        } else if (on == ModelCode.On.HYPEREDGE) {
            first = operations.below(((Structure.Hyperedges) structure).members().length);
        }
        make(event, first, second);
    }

    private void fireFixed(double now) {
        if (nextContact() == now && structure instanceof Structure.Contacts list) {
            int row = (int) (contacts++ % list.times().length);
            for (int event = 0; event < events.length; event++) {
                if (events[event].on() == ModelCode.On.CONTACT) {
                    make(event, list.ends()[2 * row], list.ends()[2 * row + 1]);
                }
            }
        } else {
            int event = ArrayUtils.indexOf(due, now);
            came[event] = came[event].add(BigDecimal.valueOf(rates[event]));
            came[event] = came[event].doubleValue() == now ? came[event] : BigDecimal.valueOf(now);
            planPeriod(event, now);
            make(event, 0, 0);
        }
        planFixed();
    }

    private RuntimeException fault(RuntimeException cause) {
        if (cause instanceof CancellationException) {
            return cause;
        }
        String problem = cause instanceof InputException
                ? cause.getMessage()
                : cause instanceof ArithmeticException
                        ? "overflow: a whole number must be within 2**63. If a float is meant, write float(x) or 1.0"
                        : "a value here is not of the kind that is needed";
        String when = ", in run " + run.number + " of " + model.text() + " at t = " + Numbers.show(operations.time);
        return new RunFault(
                String.valueOf(model.at(operations.line, when, problem).getMessage()), run.number, cause);
    }

    @Override
    public void observe(Observation into) {
        for (int number = 0, column = 0; number < types.size(); number++) {
            if (!model.code.variables.get(number).name().startsWith("_")) {
                LongStream values = Arrays.stream(operations.variables[number]);
                DoubleStream reals = types.get(number).equals(Type.INT)
                        ? values.asDoubleStream()
                        : values.mapToDouble(Double::longBitsToDouble);
                into.variables[column++] = reals.average().orElseThrow();
            }
        }
    }

    @Override
    public void finish(Observation into) {
        if (model.movesLinks()) {
            Rewiring.recordEnd(run, into);
        }
    }
}
