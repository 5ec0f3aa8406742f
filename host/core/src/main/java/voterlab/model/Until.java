package voterlab.model;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.measurements.Observation;

/**
 * A condition that ends a run when it first holds.
 *
 * @param name x_0 and so on, m, abs_m or rho
 * @param opinion that of a share, or else -1
 */
public record Until(String name, int opinion, boolean atLeast, double bound) {
    private static final Pattern FORM = Pattern.compile("\\s*(x_(\\d{1,5})|m|abs_m|rho)\\s*([<>])=(.*)");

    static Until parse(String text) {
        Matcher parts = FORM.matcher(text);
        InputException.unless(
                parts.matches(),
                "`until` must be a share such as x_0, or m, abs_m or rho, then >= or <=, and a number, as in x_0>=0.9; not "
                        + TextFile.quote(text) + ".");
        double bound = Numbers.real(parts.group(4), "The bound of `until`");
        int least = parts.group(1).equals("m") ? -1 : 0;
        InputException.unless(
                bound >= least && bound <= 1,
                "The bound of `until` must be from " + least + " to 1, as " + parts.group(1) + " is, not "
                        + Numbers.show(bound) + ".");
        return new Until(
                parts.group(1),
                parts.group(2) == null ? -1 : Integer.parseInt(parts.group(2)),
                parts.group(3).equals(">"),
                bound);
    }

    /** Each value is one division of whole numbers, so 9 nodes of 10 are exactly the 0.9 that was written. */
    public boolean holds(int[] counts, int nodes, long activeLinks, long links) {
        double value =
                switch (name) {
                    case "rho" -> Observation.density(activeLinks, links);
                    case "m" -> (double) (counts[0] - counts[1]) / nodes;
                    case "abs_m" -> (double) Math.abs(counts[0] - counts[1]) / nodes;
                    default -> (double) counts[opinion] / nodes;
                };
        return atLeast ? value >= bound : value <= bound;
    }

    public boolean holds(Observation seen) {
        return holds(seen.counts, seen.nodes, seen.activeLinks, seen.links);
    }

    @Override
    public String toString() {
        return name + (atLeast ? ">=" : "<=") + Numbers.spell(bound);
    }
}
