package voterlab.model.sweeps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.graph.GraphSpec;
import voterlab.input.InputException;
import voterlab.input.Json;
import voterlab.input.Memory;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.model.Experiment;
import voterlab.model.ExperimentJson;
import voterlab.model.Parameters;
import voterlab.model.Sampling;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.parameters.ParsedModel;
import voterlab.parameters.RateList;
import voterlab.parameters.Rules;
import voterlab.process.InitialDistribution;
import voterlab.random.Key;

/**
 * Reads a {@link Sweep}. Its JSON is an experiment's, with the lists under "swept" and the targets under "precision". Each
 * of the swept graphs is an object with an experiment's keys for a graph.
 */
public final class SweepJson {
    /** In the order of the points: the last changes fastest. */
    private static final List<String> AXES = Stream.concat(Stream.of("graph"), names(Parameter::canBeSwept).stream())
            .toList();
    /** An experiment's random numbers do not depend on these, but those of a sweep's points must. */
    private static final List<String> UNKEYED = names(parameter -> !parameter.isKeyed());

    private static final List<String> OPTIONAL = names(Parameter::isOptional);
    private static final int MAX_POINTS = 100_000;

    /** Has the values of each point, by parameter, where their defaults differ and do not follow from what is stored. */
    private static final String BY_POINT = "by_point";

    /** So few runs on each graph let a precision be met early. */
    private static final int PLANNED_FOR_PRECISION = 512;

    private final List<String> axes;
    private final Precision precision;
    private final List<Sweep.Point> points = new ArrayList<>();

    private SweepJson(List<String> axes, Precision precision) {
        this.axes = axes;
        this.precision = precision;
    }

    private static List<String> names(Predicate<Parameter<?, ?>> which) {
        return Parameters.all().stream()
                .filter(which)
                .sorted(Comparator.comparingInt(Parameter::axis))
                .map(parameter -> parameter.name)
                .toList();
    }

    /**
     * {@code graphs} is as for {@link ExperimentJson#read}, and is asked once for each graph. Without a seed, {@code seed}
     * is asked for one, and where it has none a fresh one is drawn. {@code progress} hears the share of the reading that is done.
     */
    public static Sweep read(
            JsonNode given,
            BiFunction<String, JsonNode, GraphSpec> graphs,
            Supplier<OptionalLong> seed,
            DoubleConsumer progress) {
        ObjectNode fixed = ((ObjectNode) given).deepCopy().removeNulls();
        JsonNode swept = fixed.path(ExperimentJson.SWEPT);
        swept.forEachEntry((name, _) -> InputException.unless(AXES.contains(name), "`" + name + "` cannot be swept."));
        SweepJson sweep =
                new SweepJson(AXES.stream().filter(swept::has).toList(), Precision.of(fixed.path(Sweep.PRECISION)));
        fixed.remove(List.of(ExperimentJson.SWEPT, Sweep.PRECISION));
        if (!fixed.has("seed") && !swept.has("seed")) {
            fixed.put("seed", seed.get().orElseGet(Sampling::freshSeed));
        }
        if (sweep.precision.isSet()) {
            fixed.putIfAbsent("runs", Json.tree(Sampling.MOST_RUNS_FOR_PRECISION));
            fixed.put(Parameters.PLANNED_RUNS.name, PLANNED_FOR_PRECISION);
        }
        Map<List<Object>, GraphSpec> known = new HashMap<>();
        BiFunction<String, JsonNode, GraphSpec> once =
                (text, options) -> known.computeIfAbsent(List.of(text, options), _ -> graphs.apply(text, options));
        sweep.expand(fixed, swept, once, progress);
        return new Sweep(
                sweep.axes, List.copyOf(sweep.points), sweep.precision, sweep.resolved(fixed, swept, progress));
    }

    /** A request whose runs are spread over graphs as those of a stored sweep are, where it leaves that open. */
    public static JsonNode spreadAs(JsonNode stored, int edition, JsonNode request) {
        ObjectNode json = Json.object().setAll((ObjectNode) request);
        String name = Parameters.RUNS_PER_GRAPH.name;
        if (stored.has(Parameters.GROUPED.name)) {
            json.put(Parameters.DEFAULT_SPREAD.name, stored.has(Parameters.DEFAULT_SPREAD.name));
        }
        if (stored.has(BY_POINT)) {
            JsonNode each = stored.path(BY_POINT).path(name);
            json.putObject(BY_POINT).set(Parameters.USUAL_RUNS_PER_GRAPH.name, each);
        } else if (stored.hasNonNull(name) || edition < ExperimentJson.ENSEMBLES_EDITION) {
            json.put(Parameters.USUAL_RUNS_PER_GRAPH.name, stored.path(name).asInt());
        }
        return json;
    }

    private void expand(
            ObjectNode fixed, JsonNode swept, BiFunction<String, JsonNode, GraphSpec> graphs, DoubleConsumer progress) {
        double count = 1;
        for (String axis : axes) {
            InputException.unless(
                    !swept.path(axis).isEmpty(),
                    "`" + axis + "` is an empty list, so the sweep has no points. Give it at least one value.");
            count *= swept.path(axis).size();
        }
        if (count > MAX_POINTS) {
            throw new InputException("A sweep takes up to " + Numbers.count(MAX_POINTS, "point") + ", and this has "
                    + Numbers.show(count) + ".");
        }
        Map<Key, List<Integer>> seen = new HashMap<>();
        double held = 0;
        for (int number = 0; number < count; number++) {
            List<Integer> places = places(swept, number);
            ObjectNode one = Json.object().setAll(fixed);
            one.remove(BY_POINT);
            fixed.path(BY_POINT).forEachEntry((name, values) -> one.set(name, values.get(points.size())));
            IntStream.range(0, axes.size())
                    .forEach(i -> put(one, axes.get(i), swept.path(axes.get(i)).path(places.get(i))));
            // Where the schemes are compared, the tick lengths are for sync alone.
            if (swept.has("update") && one.path("update").asText().equals("async")) {
                one.remove("dt");
                if (swept.has("dt") && places.get(axes.indexOf("dt")) > 0) {
                    continue;
                }
            }
            // A list of noises, or of a function's parameters, may have a point without noise, and so without a
            // burn-in.
            if (isWithoutNoise(one, swept)) {
                one.remove("burn_in");
            }
            Experiment experiment = build(one, places, graphs);
            List<Integer> twin = seen.put(experiment.key(), places);
            if (twin != null && !fixed.has(Parameters.STORED_EDITION.name)) {
                String axis = axes.get(Arrays.mismatch(twin.toArray(), places.toArray()));
                throw new InputException("Two values of `" + axis + "` give the same experiment"
                        + (axis.equals(ModelParameters.Q.name) && !parsed(experiment).usesQ
                                ? ", since it has no effect under a `rule` or `transitions` of this sweep."
                                : ". List each once."));
            }
            precision.requireMeasured(experiment);
            points.add(new Sweep.Point(points.size(), experiment, places));
            held += bytes(experiment);
            Memory.require(
                    held * (axes.contains("graph") || axes.contains("times") ? 1 : count / points.size()),
                    "A sweep of " + (long) count + " points with so many `times` or listed nodes");
            progress.accept((number + 1) / count / 2);
        }
    }

    private static ParsedModel parsed(Experiment experiment) {
        return experiment.part(ParsedModel.class).orElseThrow();
    }

    /** Roughly what a point holds for as long as the sweep lasts. */
    private static double bytes(Experiment experiment) {
        boolean listsNodes = experiment.start() instanceof InitialDistribution.Given
                || experiment.model().zealots().areNamed()
                || experiment.model().types().areListed();
        int lists = (listsNodes ? 1 : 0) + (experiment.model().activity().isListed() ? 1 : 0);
        int nodes = experiment.graph().nodes();
        return 1500 + 16.0 * experiment.samples() + 8.0 * lists * nodes;
    }

    private static boolean isWithoutNoise(JsonNode one, JsonNode swept) {
        return (swept.has("noise") && one.path("noise").asDouble(Double.NaN) == 0 && !one.has("zealots"))
                || (swept.has("rule")
                        && Stream.of("noise", "zealots", "transitions")
                                .map(one::path)
                                .allMatch(value -> value.asText("0").equals("0") && value.isEmpty())
                        && one.path("rule").isObject()
                        && !Rules.of(one.path("rule"), null, 2).revives());
    }

    private List<Integer> places(JsonNode swept, int number) {
        Integer[] places = new Integer[axes.size()];
        for (int i = places.length - 1, rest = number; i >= 0; i--) {
            int size = swept.path(axes.get(i)).size();
            places[i] = rest % size;
            rest /= size;
        }
        return List.of(places);
    }

    private static void put(ObjectNode json, String axis, JsonNode value) {
        if (axis.equals("graph")) {
            json.setAll((ObjectNode) value);
        } else {
            json.set(axis, value);
        }
    }

    private Experiment build(ObjectNode one, List<Integer> places, BiFunction<String, JsonNode, GraphSpec> graphs) {
        try {
            Experiment experiment = ExperimentJson.read(one, graphs);
            List<String> unkeyed = axes.stream().filter(UNKEYED::contains).toList();
            String stream = unkeyed.isEmpty()
                    ? ""
                    : ExperimentJson.write(experiment).retain(unkeyed).toString();
            // Two values of a parameter can give a function the same rates.
            JsonNode parameters = Json.tree(parsed(experiment).functionParameters());
            stream += parameters.isEmpty() ? "" : parameters.toString();
            return stream.isEmpty()
                    ? experiment
                    : experiment.toBuilder().set(Parameters.STREAM, stream).build();
        } catch (InputException e) {
            if (places.isEmpty() || e.getCause() instanceof IOException) {
                throw e;
            }
            String where = axes.stream()
                    .map(axis -> axis + " = " + brief(one.path(axis)))
                    .collect(Collectors.joining(", "));
            throw new InputException("At " + where + ": " + e.getMessage(), e);
        }
    }

    /** The JSON with each value as the experiments have resolved it, where they agree, so that equal sweeps look alike. */
    private ObjectNode resolved(ObjectNode fixed, JsonNode swept, DoubleConsumer progress) {
        Map<List<Object>, Optional<JsonNode>> values = new LinkedHashMap<>();
        for (Sweep.Point point : points) {
            progress.accept((1 + (double) point.number() / points.size()) / 2);
            ObjectNode written = ExperimentJson.write(point.experiment());
            ObjectNode graph = graphOf(written);
            written.remove(ExperimentJson.GRAPH_KEYS.subList(1, ExperimentJson.GRAPH_KEYS.size()))
                    .set("graph", graph);
            OPTIONAL.stream().filter(name -> !written.has(name)).forEach(written::putNull);
            written.forEachEntry((name, value) -> values.merge(
                    List.of(name, axes.contains(name) ? point.places().get(axes.indexOf(name)) : -1),
                    Optional.of(value),
                    (old, next) -> old.equals(next) ? old : Optional.empty()));
        }
        ObjectNode result = Json.object();
        ObjectNode lists = Json.object();
        boolean opinionsDiffer = Optional.empty().equals(values.get(List.of("opinions", -1)));
        values.forEach((slot, value) -> {
            String name = (String) slot.getFirst();
            int place = (Integer) slot.getLast();
            if (place >= 0) {
                JsonNode asked = swept.path(name).path(place);
                // Text of four numbers would come back as a matrix, unless the number of opinions stands beside it.
                boolean isAmbiguous = RateList.NAMES.contains(name)
                        && opinionsDiffer
                        && RateList.isSquare(asked.size())
                        && asked.path(0).isArray();
                JsonNode entry =
                        value.filter(found -> !found.isNull() && !isAmbiguous).orElse(asked);
                lists.withArrayProperty(name).add(entry);
            } else if (!(name.equals("stream") && !axes.isEmpty())
                    && !(OPTIONAL.contains(name) && value.equals(Optional.of(Json.NULL)))
                    && (value.isPresent() || fixed.has(name))) {
                put(result, name, value.orElseGet(() -> name.equals("graph") ? graphOf(fixed) : fixed.path(name)));
            }
        });
        String spread = Parameters.RUNS_PER_GRAPH.name;
        if (!result.has(spread) && !lists.has(spread)) {
            ArrayNode each = result.putObject(BY_POINT).putArray(spread);
            points.forEach(point -> each.add(
                    Parameters.RUNS_PER_GRAPH.stored(point.experiment()).orElseThrow()));
        }
        if (!axes.isEmpty()) {
            result.set(ExperimentJson.SWEPT, lists);
        }
        return precision.isSet() ? result.set(Sweep.PRECISION, Json.tree(precision.targets())) : result;
    }

    private static ObjectNode graphOf(ObjectNode experiment) {
        return Json.object().<ObjectNode>setAll(experiment).retain(ExperimentJson.GRAPH_KEYS);
    }

    static String brief(JsonNode value) {
        String text = value.has("code")
                ? value.path("name").asText() + value.path("parameters")
                : value.isObject() && value.has("graph")
                        ? value.path("graph").asText()
                        : value.isValueNode() ? value.asText() : value.toString();
        return value.isMissingNode() || value.isNull() ? "not set" : TextFile.shortened(text, 60);
    }
}
