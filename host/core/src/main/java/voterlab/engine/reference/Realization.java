package voterlab.engine.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.measurements.Observation;
import voterlab.model.Experiment;
import voterlab.model.Update;
import voterlab.observables.Batch;

/** One run: Gillespie's direct method for {@code async}, and a die for every node in every tick for {@code sync}. */
final class Realization {
    private final Experiment experiment;
    private final Population population;
    private final UniformRandomProvider random;
    private final Batch batch;
    private final int run;
    private final double[] times;
    private final Observation seen;
    private final boolean[] extinct;
    private int samples;
    private int stage;
    private double now;
    private double consensusTime = Double.NaN;

    Realization(Experiment experiment, Population population, UniformRandomProvider random, Batch batch, int run) {
        this.experiment = experiment;
        this.population = population;
        this.random = random;
        this.batch = batch;
        this.run = run;
        times = experiment.times();
        seen = experiment.observation();
        seen.links = batch.edges();
        extinct = new boolean[experiment.opinions()];
    }

    void run() {
        arriveAt(0);
        if (experiment.update() == Update.ASYNC) {
            runAsync();
        } else {
            runSync();
        }
        population.observe(seen);

        batch.finish(run, seen, consensusTime, population.winner(), () -> population.cells(random));
    }

    private boolean goesOn() {
        return !seen.hasEnded || (Double.isNaN(seen.passageTime) && experiment.watchesHidden(samples));
    }

    private void startNextStage(double time) {
        population.follow(experiment.stages().get(++stage).model());
        arriveAt(time);
    }

    private void runAsync() {
        double[] totals = new double[population.groups()];
        while (goesOn()) {
            Arrays.setAll(totals, population::totalRate);
            double next = now - StrictMath.log(1 - random.nextDouble()) / sum(totals);
            while (samples < times.length && times[samples] < next && times[samples] <= experiment.endOf(stage)) {
                sample();
            }
            if (experiment.endOf(stage) < Math.min(next, experiment.tMax())) {
                startNextStage(experiment.endOf(stage));
                continue;
            }
            if (next > experiment.tMax() || Double.isInfinite(next) || !goesOn()) {
                return;
            }
            population.act(pick(totals, random), next, random);
            arriveAt(next);
        }
    }

    private void runSync() {
        for (long tick = 1; goesOn(); tick++) {
            while (samples < times.length && Experiment.ticksBy(times[samples], experiment.dt()) < tick) {
                sample();
            }
            if (tick > Experiment.ticksBy(experiment.tMax(), experiment.dt()) || !goesOn()) {
                return;
            }
            while (Experiment.ticksBy(experiment.endOf(stage), experiment.dt()) < tick) {
                startNextStage(now);
            }
            List<int[]> moves = new ArrayList<>();
            for (int group = 0; group < population.groups(); group++) {
                double[] rates = population.rates(group);
                for (int member = 0; member < population.size(group); member++) {
                    int opinion = locate(rates, random.nextDouble() / experiment.dt());
                    if (opinion < rates.length) {
                        moves.add(new int[] {group, opinion});
                    }
                }
            }
            moves.forEach(move -> population.move(move[0], move[1]));
            arriveAt((double) tick * experiment.dt());
        }
    }

    private void arriveAt(double time) {
        now = time;
        for (int a = 0; a < extinct.length; a++) {
            if (!experiment.stages().get(stage).model().endings().revives(a)
                    && !extinct[a]
                    && population.count(a) == 0) {
                extinct[a] = true;
                batch.extinction(run, a, now);
            }
        }
        if (!seen.hasEnded && population.activeLinks() == 0 && population.isAtRest()) {
            seen.hasEnded = true;
            consensusTime = now;
        }
        if (experiment.until().isPresent() && Double.isNaN(seen.passageTime)) {
            population.observe(seen);
            if (experiment.until().get().holds(seen)) {
                seen.hasEnded = true;
                seen.passageTime = now;
            }
        }
        batch.report(run + (now == 0 ? 0 : now / experiment.tMax()), now);
    }

    private void sample() {
        population.observe(seen);
        batch.sample(run, seen, () -> population.cells(random));
        samples++;
    }

    /** An index with probability in proportion to its weight. */
    static int pick(double[] weights, UniformRandomProvider random) {
        return locate(weights, random.nextDouble() * sum(weights));
    }

    /** The first index at which the running sum passes the mark, or the length if it never does. */
    private static int locate(double[] weights, double mark) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            if (mark < sum) {
                return i;
            }
        }
        return weights.length;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }
}
