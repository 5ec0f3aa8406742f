package voterlab.python;

import static voterlab.input.InputException.unless;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import voterlab.analysis.Correlation;
import voterlab.analysis.Scaling;
import voterlab.analysis.Surviving;
import voterlab.analysis.Trajectories;
import voterlab.analysis.Waits;
import voterlab.input.Json;
import voterlab.observables.Frame;
import voterlab.plot.Picture;
import voterlab.plot.ResultPanel;
import voterlab.plot.Snapshots;
import voterlab.plot.SweepPanel;
import voterlab.progress.Monitor;
import voterlab.requests.TheoryRequest;
import voterlab.results.Result;
import voterlab.results.RunStates;
import voterlab.results.SweepResult;

/** The requests for predictions, measurements and pictures. */
final class AnalysisRequests {
    private AnalysisRequests() {}

    static Object theory(Request request, Monitor monitor) {
        String topic = request.text("topic");
        ObjectNode parameters = (ObjectNode) request.get("parameters");
        Object answer = TheoryRequest.answer(topic, parameters, request.graphIfAny(), monitor);
        String asked = parameters.put("theory", topic).removeNulls().toString();
        UnaryOperator<Object> sent =
                value -> value instanceof Frame curve ? request.handles().describe(curve, asked) : value;
        if (answer instanceof Map<?, ?> values) {
            Map<Object, Object> all = new LinkedHashMap<>(values);
            all.replaceAll((_, value) -> sent.apply(value));
            return all;
        }
        return sent.apply(answer);
    }

    static Object measure(Request request, Monitor monitor) {
        Result result = request.result();
        OptionalDouble tMin = request.has("t_min") ? OptionalDouble.of(request.real("t_min")) : OptionalDouble.empty();
        OptionalInt rMax = request.has("r_max") ? OptionalInt.of(request.integer("r_max")) : OptionalInt.empty();
        String what = request.text("what");
        if (what.equals("consensus_time")) {
            return new Waits(result, monitor).consensusTime();
        }
        Frame frame =
                switch (what) {
                    case "plateaus" -> new Surviving(result, monitor).plateaus(tMin);
                    case "quasi_stationary" ->
                        new Surviving(result, monitor).quasiStationary(request.integer("opinion"), tMin);
                    case "correlation" -> new Correlation(result).upTo(rMax, monitor);
                    case "trajectory" ->
                        Trajectories.of(result, request.integer("run"), request.integer("run") + 1)
                                .getFirst();
                    default -> new Waits(result, monitor).stages();
                };
        ObjectNode asked = request.only("what", "t_min", "opinion", "run", "r_max");
        asked.set("experiment", Json.parse(result.experiment()));
        return request.handles().describe(frame, asked.toString());
    }

    static Object scaling(Request request, Monitor monitor) {
        Map<String, Object> where = new LinkedHashMap<>();
        request.get("where")
                .forEachEntry((key, value) -> where.put(key, value.isNumber() ? value.numberValue() : value.asText()));
        Scaling scaling = new Scaling(
                new SweepResult(request.stored()), request.text("column"), request.text("against"), where, monitor);
        String asked = request.only("what", "column", "against", "where").toString();
        return request.text("what").equals("power_law")
                ? scaling.powerLaw()
                : request.handles().describe(scaling.crossings(), asked);
    }

    static Object resultPanel(Request request) {
        int runs = request.integer("runs");
        String column = Objects.requireNonNullElse(request.textIfAny("column"), "rho");
        if (request.has("against")) {
            unless(runs == 0, "`against` is for the mean, and cannot go with `runs`.");
            return Json.plain(ResultPanel.against(request.result(), column, request.text("against")));
        }
        boolean isChosen = request.has("column") || runs != 0;
        Result result = request.result();
        return Json.plain(isChosen ? ResultPanel.of(result, column, runs) : ResultPanel.standard(result));
    }

    static Object sweepPanel(Request request) {
        return Json.plain(SweepPanel.of(
                new SweepResult(request.stored()),
                request.textIfAny("against"),
                request.textIfAny("column"),
                new SweepPanel.Collapse(request.real("center"), request.real("x_power"), request.real("y_power"))));
    }

    /** The labels of the nodes, and their opinions in one run at one time. */
    static Object state(Request request) {
        RunStates states = new RunStates(request.result(), request.integer("run"));
        int sample = states.sample(request.real("t"));
        short[] opinions = Objects.requireNonNull(states.at(Set.of(sample)).get(sample));
        Stream<Integer> numbers = IntStream.range(0, opinions.length).mapToObj(node -> (int) opinions[node]);
        return List.of(GraphRequests.labels(states.experiment().graph()), numbers.toList());
    }

    static Object tableFile(Request request) {
        request.table().requireUnchanged();
        return request.table().path().toString();
    }

    /** Into a file, or for a notebook. With neither it only checks the request. */
    static Object drawStates(Request request) {
        boolean isFilm = request.has("path") && Snapshots.isFilm(request.path());
        Snapshots picture = new Snapshots(request.result(), request.integer("run"), request.reals("times"), isFilm);
        if (request.has("path")) {
            picture.save(request.path());
        }
        return request.has("check") ? true : picture.inline();
    }

    static Object draw(Request request) {
        new Picture(request.get("panels"), request.integer("columns")).save(Picture.file(request.path()));
        return request.text("path");
    }
}
