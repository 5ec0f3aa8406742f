package voterlab.engine.families;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import voterlab.engine.ticks.Lanes;
import voterlab.engine.ticks.Program;
import voterlab.engine.ticks.Thresholds;
import voterlab.engine.ticks.Vectors;
import voterlab.engine.ticks.Walker;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Network;
import voterlab.kernels.AsyncNetwork;
import voterlab.kernels.Job;
import voterlab.kernels.Kernel;
import voterlab.kernels.Ledger;
import voterlab.kernels.Picks;
import voterlab.kernels.QuietNetwork;
import voterlab.kernels.Rule;
import voterlab.kernels.vector.AsyncVectors;
import voterlab.kernels.vector.CensusVectors;
import voterlab.kernels.vector.Operands;
import voterlab.model.Experiment;
import voterlab.model.Feature;
import voterlab.model.Model;
import voterlab.model.Update;

/** Independent {@code async} runs on a network, by {@link AsyncNetwork}, and in quiet tails by {@link QuietNetwork}. */
record AsyncFamily() implements Family {
    static final int MIN_NODES_FOR_TURNS = 64;
    /** The vectors gain less than a factor of two. */
    private static final double PATIENCE = 3;

    private static final int MIN_QUIET_NODES = 1024;
    /** A run goes quiet with one active link for so many nodes. Its list is then at most an eighth full. */
    private static final int QUIET_SHARE = 256;
    /** The edge list for the census doubles a graph's memory, so a huge one goes without. */
    private static final long MAX_LISTED_EDGES = 1 << 23;

    @Override
    public boolean suits(Experiment experiment) {
        return experiment.update() == Update.ASYNC && !experiment.graph().isComplete();
    }

    @Override
    public Set<Feature> features() {
        return Feature.with(Feature.RULES_NOISE_AND_ZEALOTS, Feature.DIRECTED);
    }

    @Override
    public Program program(Experiment experiment, Graph graph, double lambda) {
        return isForcing(experiment)
                ? new Kernels(
                        experiment,
                        graph,
                        ruleRate(experiment)
                                + experiment.opinions()
                                        * experiment.model().rates().noise())
                : new Kernels(experiment, graph, lambda);
    }

    /** Whether noise or zealots force some ticks. A tick of noise passes for a copy, so some ticks must be copies. */
    private static boolean isForcing(Experiment experiment) {
        Model model = experiment.model();
        return !isPower(experiment)
                && model.usesOnly(Set.of(Feature.NOISE, Feature.ZEALOTS, Feature.DIRECTED))
                && Math.min(model.q(), 1 / ruleRate(experiment)) * Picks.COPY_STEPS >= 1;
    }

    private static boolean isPower(Experiment experiment) {
        return experiment.model().usesOnly(Set.of(Feature.DIRECTED));
    }

    /** Λ without the noise. */
    private static double ruleRate(Experiment experiment) {
        return experiment.model().rates().rule().most(experiment.opinions() - 1, _ -> true);
    }

    @Override
    public int edition(Experiment experiment) {
        return experiment.model().uses(Feature.ZEALOTS) || triesEveryOpinion(experiment)
                ? 3
                : isForcing(experiment) ? 2 : 1;
    }

    /** With two opinions the one other is looked up whatever its count, so noise needs nothing more. */
    private static boolean triesEveryOpinion(Experiment experiment) {
        return !isForcing(experiment)
                && !experiment
                        .model()
                        .usesOnly(Feature.with(
                                experiment.opinions() == 2 ? Feature.RULES_AND_NOISE : Feature.RULES,
                                Feature.DIRECTED));
    }

    @Override
    public boolean joinsGraphs() {
        return true;
    }

    @Override
    public Stream<Experiment.Builder> examples() {
        // The last two go quiet at once, and a hub that changes overflows a run's list.
        return Stream.concat(
                Stream.concat(
                        Examples.plain(Examples.NETWORK, Update.ASYNC, 3, 11),
                        Examples.general(Examples.NETWORK, Update.ASYNC)),
                Stream.of(
                        Examples.of(Examples.NETWORK, Update.ASYNC, 3, 2, "fractions:0.87,0.13")
                                .noise(0.001),
                        Examples.of(Examples.NETWORK, Update.ASYNC, 2, 2, "random")
                                .rule("no-repetition")
                                .noise(0.1),
                        Examples.of("rr:n=70,k=3", Update.ASYNC, 2, 3, "random")
                                .zealots("counts:2,0,5")
                                .noise(0.1),
                        Examples.of("er:n=70,k=2", Update.ASYNC, 1, 3, "random")
                                .zealots("counts:2,0,5")
                                .noise(0.1),
                        Examples.directed(Update.ASYNC, 0.8, 3),
                        Examples.of("er:n=70,k=4", Update.ASYNC, 0.8, 2, "random")
                                .runsPerGraph(2),
                        Examples.of("ba:n=1100,k=2", Update.ASYNC, 1.1, 2, "counts:1096,4")
                                .runsPerGraph(3),
                        Examples.of("ba:n=1100,k=2", Update.ASYNC, 1.1, 2, "counts:1096,4"),
                        Examples.of("ba:n=1100,k=2", Update.ASYNC, 1.1, 3, "counts:2,1096,2")));
    }

    /** The degree that every node has, or 0. */
    static int commonDegree(Graph graph) {
        return graph.info().minDegree() == graph.info().maxDegree()
                ? graph.info().maxDegree()
                : 0;
    }

    /** Adds the variant of the census to those of the ticks, where it has one. */
    static Vectors.Variants withCensus(int[] job, Network network, Function<Operands, Map<Integer, Runnable>> ticks) {
        if (job[Job.OPINIONS] > CensusVectors.OPINIONS || network.edges() > MAX_LISTED_EDGES) {
            return (in, _, _) -> ticks.apply(in);
        }
        int[] edges = CensusVectors.edgeList(job, network.offsets(), network.adjacency());
        return (in, _, _) -> {
            Map<Integer, Runnable> variants = new HashMap<>(ticks.apply(in));
            variants.put(Kernel.CENSUS_TALLY, () -> CensusVectors.tally(in, edges));
            return variants;
        };
    }

    private static final class Kernels extends Program {

        Kernels(Experiment experiment, Graph graph, double lambda) {
            super(experiment, graph, lambda);
            boolean forcing = isForcing(experiment);
            if (triesEveryOpinion(experiment)) {
                addMask();
            } else if (graph.nodes() >= MIN_NODES_FOR_TURNS) {
                job[Job.TURNS] = 1;
                job[Job.STREAMS] = Picks.STREAMS;
            }
            if (forcing) {
                force();
            }
            double q = experiment.q();
            if (!forcing && !isPower(experiment)) {
                rule = chances();
            } else if (q > 1) {
                method = "proposals by random neighbours";
                job[Job.PROPOSERS] = q == 2 ? 2 : 1;
                rule = Thresholds.of(graph, x -> StrictMath.pow(x, q - 1));
                if (forcing) {
                    // The row that accepts a tick of noise.
                    rule = Arrays.copyOf(rule, rule.length + 1);
                    rule[0] = rule.length - 1;
                    rule[rule[0]] = Rule.ONE;
                } else if (graph.nodes() >= MIN_QUIET_NODES && !graph.isDirected()) {
                    job[Job.SKIPS] = rule.length;
                    job[Job.STATE_SIZE] += QuietNetwork.extraState(graph.nodes());
                    rule = Thresholds.withSkips(rule, graph.nodes());
                }
            } else {
                Split split =
                        Split.of((Network) graph, experiment.opinions(), q, forcing ? 1 / ruleRate(experiment) : step);
                method = q == 1 ? "copying one neighbour" : split.copies() > 0 ? "copying and counting" : method;
                tickCost = q == 1 ? 4 : tickCost;
                job[Job.COPIES] = split.copies();
                job[Job.SECOND_LOOKS] = split.secondLooks();
                rule = Thresholds.of(graph, split::rest);
            }
        }

        private void force() {
            job[Job.FORCING] = 1;
            job[Job.NOISE] =
                    (int) (experiment.opinions() * experiment.model().rates().noise() * step * Rule.ONE);
            job[Job.STATE_SIZE] += experiment.opinions();
            if (experiment.model().uses(Feature.ZEALOTS)) {
                holdZealots();
            }
        }

        @Override
        protected double legShare() {
            return job[Job.SKIPS] > 0 ? 0.25 : super.legShare();
        }

        @Override
        protected void startLeg(Lanes lanes) {
            boolean listing = false;
            for (int slot = 0; slot < lanes.slots() && job[Job.SKIPS] > 0; slot++) {
                if (lanes.get(slot, Ledger.TICKS) > 0
                        && lanes.get(slot, Ledger.QUIET) == 0
                        && lanes.get(slot, Ledger.ACTIVE_LINKS) <= graph.nodes() / QUIET_SHARE) {
                    lanes.set(slot, Ledger.QUIET, QuietNetwork.LISTING);
                    lanes.set(slot, Ledger.LISTED, 0);
                    listing = true;
                }
            }
            super.startLeg(lanes);
            if (listing) {
                lanes.overNodes(Kernel.QUIET_LIST, graph.nodes(), tickCost());
            }
        }

        @Override
        protected void tick(Lanes lanes) {
            if (job[Job.SKIPS] > 0) {
                lanes.device.launch(Kernel.QUIET_NETWORK);
            }
            lanes.device.launch(Kernel.ASYNC_NETWORK);
        }

        @Override
        public Vectors vectors(int bits) {
            if (job[Job.STREAMS] != Picks.STREAMS || bits > Picks.STREAMS * Long.SIZE) {
                return Vectors.NONE;
            }
            return new Vectors(1, Vectors.BATCHES, PATIENCE, this::variants);
        }

        private Vectors.Variants variants() {
            Network network = (Network) graph;
            int degree = commonDegree(graph);
            return withCensus(job, network, in -> Map.of(Kernel.ASYNC_NETWORK, new AsyncVectors(in, degree)::advance));
        }

        @Override
        public Walker walker(int number) {
            return new NetworkWalker(this, number);
        }
    }
}
