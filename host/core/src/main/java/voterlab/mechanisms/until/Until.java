package voterlab.mechanisms.until;

import static voterlab.input.InputException.unless;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import voterlab.events.EventMechanism;
import voterlab.events.Plugin;
import voterlab.events.Run;
import voterlab.graph.GraphSpec;
import voterlab.graph.network.Graph;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.measurements.EndValue;
import voterlab.measurements.Observation;
import voterlab.parameters.MechanismKind;
import voterlab.parameters.Parameter;
import voterlab.process.Feature;
import voterlab.process.Model;

/**
 * A condition that ends a run when it first holds.
 *
 * @param quantity x_0 and so on, m, abs_m, rho, or consensus for rho = 0
 * @param opinion that of a share, or else -1
 */
public record Until(String quantity, int opinion, boolean atLeast, double bound) implements EventMechanism {
    public static final Parameter<Until, Until> CONDITION = Parameter.text(
                    Until.class, "until", Parameter.Form.TEXT, Until::parse, Until::toString)
            .swept(11)
            .numbered(until -> Map.of("bound", until.bound))
            .option(
                    "CONDITION",
                    "End each run when this first holds, as in 'x_0>=0.9'. It takes a share, m, abs_m or rho, or is the word consensus.");
    public static final MechanismKind<Until> KIND = MechanismKind.of(Until.class, CONDITION);

    public static final EndValue PASSAGE_TIME =
            new EndValue("passage_time", EndValue.Kind.TIME, last -> last.passageTime);
    private static final EndValue PASSED =
            new EndValue("passed", EndValue.Kind.OUTCOME, last -> Double.isNaN(last.passageTime) ? 0 : 1);

    public static final List<EndValue> END_VALUES = List.of(PASSAGE_TIME, PASSED);
    private static final Until CONSENSUS = new Until("consensus", -1, false, 0);

    private static final Pattern FORM = Pattern.compile("\\s*(x_(\\d{1,5})|m|abs_m|rho)\\s*([<>])=(.*)");

    static Until parse(String text) {
        if (text.strip().equals(CONSENSUS.quantity)) {
            return CONSENSUS;
        }
        Matcher parts = FORM.matcher(text);
        unless(
                parts.matches(),
                "`until` must be consensus; or a share such as x_0, or m, abs_m or rho, then >= or <=, and a number, as in x_0>=0.9; not "
                        + TextFile.quote(text) + ".");
        double bound = Numbers.real(parts.group(4), "The bound of `until`");
        int least = parts.group(1).equals("m") ? -1 : 0;
        unless(
                bound >= least && bound <= 1,
                "The bound of `until` must be from " + least + " to 1, as " + parts.group(1) + " is, not "
                        + Numbers.show(bound) + ".");
        int opinion = parts.group(2) == null ? -1 : Integer.parseInt(parts.group(2));
        return new Until(parts.group(1), opinion, parts.group(3).equals(">"), bound);
    }

    /** Each value is one division of whole numbers, so 9 nodes of 10 are exactly the 0.9 that was written. */
    public boolean holds(int[] counts, int nodes, long activeLinks, long links) {
        double value =
                switch (quantity) {
                    case "rho", "consensus" -> Observation.density(activeLinks, links);
                    case "m" -> (double) (counts[0] - counts[1]) / nodes;
                    case "abs_m" -> (double) Math.abs(counts[0] - counts[1]) / nodes;
                    default -> (double) counts[opinion] / nodes;
                };
        return atLeast ? value >= bound : value <= bound;
    }

    /** Whether it fills in the consensus time and the winner, in place of a passage time. */
    public boolean isConsensus() {
        return equals(CONSENSUS);
    }

    @Override
    public Plugin plugInto(Run run) {
        return new Plugin() {
            @Override
            public boolean hearsTurns() {
                return false;
            }
        };
    }

    /** Whether the counts of the opinions are not enough to tell when it holds. */
    public boolean needsLinks(Graph graph, Model model) {
        return quantity.equals("rho")
                || (isConsensus() && (model.movesLinks() || graph.info().components() > 1));
    }

    public boolean holds(Observation seen) {
        return holds(seen.counts, seen.nodes, seen.activeLinks, seen.links);
    }

    @Override
    public String toString() {
        return isConsensus() ? quantity : quantity + (atLeast ? ">=" : "<=") + Numbers.spell(bound);
    }

    @Override
    public String name() {
        return "`until`";
    }

    @Override
    public String text() {
        return "";
    }

    @Override
    public Optional<Feature> feature() {
        return Optional.of(new Feature("consensus as `until`")).filter(_ -> isConsensus());
    }

    @Override
    public void check(Model model, GraphSpec graph) {
        unless(
                opinion < model.opinions(),
                "`until` has " + quantity + ", but the opinions are numbered from 0 to " + (model.opinions() - 1)
                        + ".");
    }

    @Override
    public boolean allowsSync() {
        return !isConsensus();
    }

    @Override
    public boolean keepsEstimates() {
        return isConsensus();
    }

    @Override
    public boolean allowsContinuing() {
        return true;
    }

    @Override
    public boolean allowsStationary() {
        return false;
    }

    @Override
    public Optional<String> whyRunsMayNotEnd() {
        return Optional.empty();
    }

    @Override
    public List<EndValue> endValues() {
        return isConsensus() ? List.of() : END_VALUES;
    }

    @Override
    public void summarise(Report report) {
        if (!isConsensus()) {
            summarisePassage(report);
        }
    }

    /** Of runs that a condition or an event has stopped. */
    public static void summarisePassage(Report report) {
        String cause = report.mechanisms().stream()
                .filter(mechanism -> mechanism.endValues().contains(PASSAGE_TIME))
                .map(mechanism -> mechanism instanceof Until ? mechanism + " held" : "self.stop() was called")
                .collect(Collectors.joining(" or "));
        double[] passages = report.column(PASSAGE_TIME.column());
        double[] ends = report.column("consensus_time");
        long passed = Arrays.stream(passages).filter(time -> time >= 0).count();
        long censored = IntStream.range(0, ends.length)
                .filter(run -> Double.isNaN(passages[run]) && Double.isNaN(ends[run]))
                .count();
        long without = ends.length - passed - censored;

        String runs = Numbers.count(ends.length, "run");
        String counts = String.format(
                Locale.ROOT,
                "%s in %,d of %s; %,d reached consensus without; %,d censored",
                cause,
                passed,
                runs,
                without,
                censored);
        report.line("until", counts + (censored > 0 ? " at t = " + Numbers.show(report.tMax()) : ""));
        if (passed > 0) {
            String which = passed == ends.length ? "" : " over those that passed" + (censored > 0 ? " in time" : "");
            report.line("passage time", "mean " + report.mean(PASSAGE_TIME) + which);
        }
    }
}
