package voterlab.bench;

import static voterlab.model.Update.ASYNC;
import static voterlab.model.Update.SYNC;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import voterlab.model.Update;

/** The jobs on which one thread is compared with the peers. */
record Workloads(Report report) {
    private static final int NODES = 10_000;
    private static final int SAMPLES = 20;
    private static final double NOISE = 0.01;
    private static final double ZEALOTS = 0.1;

    /** Above q = 1 the runs are short, because soon they are all near consensus. */
    private static Work work(String graph, double q, int opinions, Update update) {
        return new Work(graph, q, opinions, update, q > 1 ? 1 : opinions == 2 ? 10 : 5, SAMPLES);
    }

    Work regular(double q, int opinions, Update update) {
        return work(report.graph("rr", NODES, 8), q, opinions, update);
    }

    List<Work> grouped(List<String> ownGraphs) {
        List<Work> works = new ArrayList<>();
        Stream.concat(Stream.of("rr", "er", "ba").map(family -> report.graph(family, NODES, 8)), ownGraphs.stream())
                .forEach(graph -> DoubleStream.of(0.8, 1, 2).forEach(q -> works.add(work(graph, q, 2, ASYNC))));
        works.add(regular(0.8, 2, SYNC));
        works.add(new Work(report.graph("rr", 1000, 8), 1, 2, ASYNC, 50, SAMPLES).toConsensus());
        return inGroups(works);
    }

    List<Work> groupedOpinions() {
        List<Work> works = new ArrayList<>();
        for (int opinions : new int[] {3, 5, 8}) {
            for (double q : new double[] {0.5, 2}) {
                works.add(regular(q, opinions, ASYNC));
                works.add(new Work(report.graph("rr", NODES, 8), q, opinions, ASYNC, 5, SAMPLES).with(NOISE, ZEALOTS));
            }
        }
        works.add(regular(2, 16, ASYNC));
        return inGroups(works);
    }

    List<Work> complete() {
        Work noisy = new Work("complete:n=100", 2, 2, ASYNC, 50, SAMPLES);
        return List.of(
                new Work("complete:n=100", 0.7, 4, ASYNC, 50, SAMPLES), noisy.with(NOISE, 0), noisy.with(0.2, 0));
    }

    List<Work> groupedLarge() {
        return inGroups(List.of(
                work(report.graph("rr", 100_000, 8), 0.8, 2, ASYNC),
                new Work(report.graph("rr", 1_000_000, 8), 0.8, 2, ASYNC, 2, SAMPLES)));
    }

    static List<Work> inGroups(List<Work> works) {
        return works.stream().map(Work::inGroups).toList();
    }

    List<Work> general() {
        List<Work> works = new ArrayList<>();
        for (Update update : List.of(SYNC, ASYNC)) {
            for (int opinions : new int[] {3, 8}) {
                works.add(regular(0.5, opinions, update));
                works.add(regular(2, opinions, update));
            }
        }
        works.add(work(report.graph("ba", NODES, 8), 0.5, 3, ASYNC));
        return works;
    }

    /** Under degree:1 a node is as active as its degree, so time passes eight times as fast. */
    List<Work> uneven() {
        String hubs = report.graph("ba", NODES, 8);
        return List.of(
                regular(0.8, 2, ASYNC).as(Variant.STRENGTH),
                regular(1, 3, ASYNC).as(Variant.BILINGUALS),
                regular(1, 2, ASYNC).as(Variant.PARTISANS),
                work(report.graph("er", NODES, 16), 0.8, 2, ASYNC).as(Variant.DIRECTED),
                work(hubs, 0.8, 2, ASYNC).as(Variant.WEIGHTS),
                new Work(hubs, 0.8, 2, ASYNC, 1.25, SAMPLES).as(Variant.DEGREE));
    }

    List<Work> noise() {
        List<Work> works = new ArrayList<>();
        for (Update update : List.of(SYNC, ASYNC)) {
            works.add(regular(0.8, 2, update).with(NOISE, 0));
            works.add(regular(0.8, 3, update).with(NOISE, 0));
            works.add(regular(0.8, 2, update).with(0, ZEALOTS));
        }
        return works;
    }
}
