package voterlab.analysis;

import static voterlab.input.InputException.unless;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import voterlab.analysis.PolynomialFit.Points;
import voterlab.input.Numbers;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;
import voterlab.progress.Monitor;
import voterlab.results.Curve;
import voterlab.results.SweepResult;

/**
 * How a column of a sweep goes with the size: where its curves cross, and which power it follows.
 *
 * @param where picks among the values of the other swept parameters
 */
public record Scaling(SweepResult sweep, String column, String against, Map<String, Object> where, Monitor monitor) {
    /** In standard errors, how far apart two curves must be for their order to count. */
    private static final double CLEAR = 2.5;

    /** A fit is poor if chance would make it as bad less often than this. */
    private static final double POOR = 0.01;

    private List<Curve> curves(boolean bySize) {
        List<Curve> all = Curve.of(sweep, against, column, bySize);
        unless(all.getFirst().errors().length > 0, "The column '" + column + "' has no errors, which this needs.");
        List<Curve> chosen = new ArrayList<>(all);
        where.forEach((key, wanted) -> {
            unless(all.getFirst().keys().containsKey(key), "The curves of this sweep do not differ in '" + key + "'.");
            String shown = Frame.show(wanted instanceof Number number ? (Object) number.doubleValue() : wanted);
            chosen.removeIf(curve -> !Frame.show(curve.keys().get(key)).equals(shown)
                    && !String.valueOf(curve.keys().get(key)).equals(wanted.toString()));
        });
        unless(!chosen.isEmpty(), "No point of the sweep has " + where + ".");
        for (String key : all.getFirst().keys().keySet()) {
            Object first = chosen.getFirst().keys().get(key);
            Predicate<Curve> agrees = curve -> Objects.equals(curve.keys().get(key), first);
            unless(
                    chosen.stream().allMatch(agrees) || (bySize && key.equals("n")),
                    "The sweep also varies '" + key + "'. Pick one of its values, as in " + key + "="
                            + Frame.show(first) + ".");
        }
        Stream.concat(sweep.caution().stream(), sweep.cutShort(column).stream()).forEach(this::warn);
        long unsettled = chosen.stream()
                .mapToLong(curve -> curve.x().length - settled(curve))
                .sum();
        if (unsettled > 0) {
            warn("left out " + Numbers.count(unsettled, "point")
                    + " whose runs have not settled. Give a longer `t_max`");
        }
        return chosen;
    }

    private static long settled(Curve curve) {
        return (long) Doubles.sum(curve.settled());
    }

    /** A row for each crossing of the curves of two successive sizes, or one without numbers where they have none. */
    public Frame crossings() {
        List<Curve> curves = curves(true).stream()
                .sorted(Comparator.comparingDouble(curve -> curve.nodes()[0]))
                .toList();
        unless(
                curves.size() > 1 && curves.getFirst().x().length > 1,
                "A crossing needs a sweep over at least two sizes, and two values of '" + against + "'.");
        Frame frame = new Frame("n_small", "n_large", against, against + "_sem", column, column + "_sem", "note");
        for (int i = 1; i < curves.size(); i++) {
            addCrossings(curves.get(i - 1), curves.get(i), frame);
        }
        return frame;
    }

    private void addCrossings(Curve small, Curve large, Frame frame) {
        unless(Arrays.equals(small.x(), large.x()), "The sizes differ in their values of '" + against + "'.");
        IntToDoubleFunction error = i -> Math.hypot(small.errors()[i], large.errors()[i]);
        int[] known = IntStream.range(0, small.x().length)
                .filter(i -> small.settled()[i] + large.settled()[i] == 2)
                .filter(i -> error.applyAsDouble(i) > 0 && Double.isFinite(small.y()[i] + large.y()[i]))
                .toArray();
        Points gaps = Points.of(known, i -> small.x()[i], i -> large.y()[i] - small.y()[i], error);
        Points middle = Points.of(known, i -> small.x()[i], i -> (large.y()[i] + small.y()[i]) / 2, error);
        int[] clear = IntStream.range(0, known.length)
                .filter(i -> Math.abs(gaps.y()[i]) > CLEAR * gaps.errors()[i])
                .toArray();
        int[] turns = IntStream.range(1, clear.length)
                .filter(i -> gaps.y()[clear[i - 1]] * gaps.y()[clear[i]] < 0)
                .toArray();
        int[] sizes = {(int) small.nodes()[0], (int) large.nodes()[0]};
        String apart =
                clear.length == 0 ? "differ by no more than their errors" : "do not cross, as far as their errors tell";
        String note = turns.length == 0 ? apart : turns.length == 1 ? "" : "cross more than once";
        for (int turn : turns) {
            frame.add(sizes[0], sizes[1], crossing(gaps, middle, clear[turn - 1], clear[turn]), note);
        }
        if (turns.length == 0) {
            frame.add(sizes[0], sizes[1], Double.NaN, Double.NaN, Double.NaN, Double.NaN, note);
        }
        if (!note.isEmpty()) {
            warn("the curves for N = " + sizes[0] + " and " + sizes[1] + " " + note
                    + ". More runs, or a wider range, may tell more");
        }
    }

    /**
     * Where and at what height, each with its error. A cubic is fitted to the gap between two clear points and their neighbours. The error has the
     * scatter, and how far the root moves if the fit has one degree less.
     */
    private static double[] crossing(Points gaps, Points middle, int before, int after) {
        int from = Math.max(0, before - 1);
        int to = Math.min(gaps.x().length, after + 2);
        int degree = Math.min(3, to - from - 1);
        PolynomialFit fit = new PolynomialFit(gaps.part(from, to), degree);
        double low = gaps.x()[before];
        double high = gaps.x()[after];
        double root = fit.root(low, high);
        double rougher = degree == 1 ? root : new PolynomialFit(gaps.part(from, to), degree - 1).root(low, high);
        double error = Math.min(Math.hypot(fit.errorAt(root) / fit.slopeAt(root), root - rougher), high - low);
        // A cubic overshoots where the curves bend sharply, so the height is on the line between the nearest points.
        int right = before + 1;
        while (right < after && gaps.x()[right] < root) {
            right++;
        }
        PolynomialFit line = new PolynomialFit(middle.part(right - 1, right + 1), 1);
        double bend = new PolynomialFit(middle.part(from, to), degree).at(root) - line.at(root);
        double heightError = Math.hypot(Math.hypot(line.errorAt(root) / 2, bend), line.slopeAt(root) * error);
        return new double[] {root, error, line.at(root), heightError};
    }

    /** The weighted straight line through the logarithms. */
    public Map<String, Object> powerLaw() {
        Curve curve = curves(false).getFirst();
        int[] known = IntStream.range(0, curve.x().length)
                .filter(i -> curve.settled()[i] == 1 && curve.x()[i] > 0 && curve.y()[i] > 0 && curve.errors()[i] > 0)
                .toArray();
        unless(
                Arrays.stream(known).mapToDouble(i -> curve.x()[i]).distinct().count() >= 2,
                "A power law needs two points at least at which '" + column + "' and '" + against
                        + "' are above 0, with an error. Censored runs leave a mean time empty, and runs that have not settled do not count.");
        long unusable = settled(curve) - known.length;
        if (unusable > 0) {
            warn("left out " + Numbers.count(unusable, "point") + " without a positive value or an error");
        }
        Points logs = Points.of(
                known, i -> Math.log(curve.x()[i]), i -> Math.log(curve.y()[i]), i -> curve.errors()[i] / curve.y()[i]);
        PolynomialFit line = new PolynomialFit(logs, 1);
        int freedom = known.length - 2;
        double[] residuals = Doubles.of(known.length, i -> (logs.y()[i] - line.at(logs.x()[i])) / logs.errors()[i]);
        double chi2 = Doubles.sum(Doubles.map(residuals, residual -> residual * residual));
        double chance = freedom == 0 ? Double.NaN : Gamma.regularizedGammaQ(freedom / 2.0, chi2 / 2);
        String note = freedom == 0
                ? "two points cannot show whether it is a power law"
                : chance < POOR
                        ? "the fit is poor, so this is no power law over these points, and the error of its exponent is too small"
                        : "";
        if (!note.isEmpty()) {
            warn(note);
        }
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("exponent", line.slopeAt(0));
        values.put("error", line.slopeError());
        values.put("prefactor", Math.exp(line.at(0)));
        values.put("chi2", chi2);
        values.put("degrees_of_freedom", freedom);
        values.put("p_value", chance);
        values.put("good", note.isEmpty());
        values.put("note", note);
        return values;
    }

    private void warn(String text) {
        monitor.note(Monitor.WARNING + text);
    }
}
