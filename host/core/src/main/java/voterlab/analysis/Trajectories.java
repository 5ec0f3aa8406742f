package voterlab.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.measurements.Names;
import voterlab.model.ExperimentInfo;
import voterlab.observables.Doubles;
import voterlab.observables.Frame;
import voterlab.results.Result;
import voterlab.results.Table;

/** Single runs, with the columns that mean.arrow has for the ensemble. */
public final class Trajectories {
    private Trajectories() {}

    static Table require(Result result) {
        return result.trajectories().orElseThrow(() -> new InputException("This needs a result with `trajectories`."));
    }

    /** The runs from {@code first} up to {@code end}, each with t, rho, alive, m and the shares. */
    public static List<Frame> of(Result result, int first, int end) {
        Table table = require(result);
        ExperimentInfo experiment = result.info();
        int runs = experiment.runs();
        InputException.unless(
                first >= 0 && end <= runs, "`run` must be from 0 to " + (runs - 1) + ", not " + first + ".");
        int opinions = experiment.opinions();
        long samples = experiment.samples();
        List<double[]> columns = Stream.concat(Stream.of("t", "rho"), Names.perOpinion("n", opinions).stream())
                .map(name -> table.doubles(name, first * samples, end * samples))
                .toList();
        double nodes = result.nodes();
        List<Frame> frames = new ArrayList<>();
        for (int row = 0; row < columns.getFirst().length; row++) {
            if (row % samples == 0) {
                frames.add(Frame.withShares(opinions, "t", "rho", "alive", "m"));
            }
            int at = row;
            double[] shares = Doubles.of(opinions, a -> columns.get(2 + a)[at] / nodes);
            int alive = (int) Arrays.stream(shares).filter(share -> share > 0).count();
            frames.getLast().add(columns.get(0)[row], columns.get(1)[row], alive, shares[0] - shares[1], shares);
        }
        return frames;
    }
}
