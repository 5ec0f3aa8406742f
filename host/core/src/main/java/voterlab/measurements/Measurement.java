package voterlab.measurements;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What is measured in each run at each sample time, and averaged in mean.arrow, in the order of its columns. Each gives whole numbers of
 * some unit, so that they add up exactly in any order. The sums are stored by {@link #key}, so a name and its unit must never change.
 */
public enum Measurement {
    /** The share of the links whose ends disagree. */
    RHO(Need.LINKS),
    ALIVE(Need.COUNTS),
    ENTROPY(Need.COUNTS),
    M(Need.COUNTS),
    ABS_M(Need.COUNTS),
    SURVIVING(Need.COUNTS),
    /** Its mean leaves out the runs that have ended. */
    RHO_SURVIVING(Need.LINKS),
    ORDER(Need.COUNTS),
    PERSISTENCE(Need.PERSISTENCE),
    OVERLAP(Need.OVERLAP),
    DOMAINS(Need.DOMAINS),
    LARGEST_DOMAIN(Need.DOMAINS),
    /** The share of each opinion. */
    X(Need.COUNTS),
    /** The share of the links that lie between each pair of opinions. */
    RHO_PAIRS(Need.PAIRS),
    /** The share of each hidden state. */
    STATE(Need.STATES),
    /** The share of each opinion within each type. It has a table of its own. */
    BY_TYPE(Need.TYPES),
    /** Each variable of a user's model. They can have any size, and so have sums of their own kind. */
    VARIABLES(Need.VARIABLES);

    /** The unit for a real number between -16 and 16. */
    public static final long FINE = 1L << 59;

    /** The logarithms of the counts met so far, or 0. Threads that race here write the same number. */
    private static final double[] LOGS = new double[1 << 17];

    public final String key = name().toLowerCase(Locale.ROOT);
    private final Need need;

    Measurement(Need need) {
        this.need = need;
    }

    /** Those that can be made. */
    public static List<Measurement> of(Scope scope) {
        return Stream.of(values()).filter(one -> one.need.isMet(scope)).toList();
    }

    /** The columns of mean.arrow that any of these scopes has: those with a standard error, or those without. */
    public static List<String> columns(List<Scope> scopes, boolean withError) {
        return Stream.of(values())
                .filter(one -> one.hasError() == withError && one != BY_TYPE)
                .flatMap(one -> scopes.stream().filter(one.need::isMet).flatMap(scope -> one.columns(scope).stream()))
                .distinct()
                .toList();
    }

    public List<String> columns(Scope scope) {
        return switch (this) {
            case X -> Names.perOpinion(key, scope.opinions());
            case RHO_PAIRS -> Names.pairs(Need.pairs(scope.opinions()));
            case STATE -> Names.perOpinion(key, scope.states());
            case BY_TYPE -> Names.perType(scope.types(), scope.opinions());
            case VARIABLES -> scope.variables();
            default -> List.of(key);
        };
    }

    /** Whether each column gets a standard error. */
    public boolean hasError() {
        return this != X && this != RHO_PAIRS;
    }

    public boolean isOfSurvivors() {
        return this == RHO_SURVIVING;
    }

    /** What 1 is held as, on a graph of so many nodes. Unless that is {@link #FINE}, each value must fit an int. */
    public long unit(int nodes) {
        return switch (this) {
            case ALIVE, SURVIVING, DOMAINS, VARIABLES -> 1;
            case M, ABS_M, PERSISTENCE, OVERLAP, LARGEST_DOMAIN, X, STATE -> nodes;
            case RHO, RHO_SURVIVING, ENTROPY, ORDER, RHO_PAIRS, BY_TYPE -> FINE;
        };
    }

    /** Puts the values of one of its columns into {@code values}, for so many runs from {@code first} on. */
    public void measure(Observation[] runs, int first, int count, int column, long[] values) {
        for (int i = 0; i < count; i++) {
            Observation seen = runs[first + i];
            values[i] = switch (this) {
                case RHO, RHO_SURVIVING -> (long) (Observation.density(seen.activeLinks, seen.links) * FINE);
                case ALIVE -> seen.alive();
                case ENTROPY -> (long) (entropy(seen) * FINE);
                case M -> seen.counts[0] - seen.counts[1];
                case ABS_M -> Math.abs(seen.counts[0] - seen.counts[1]);
                case SURVIVING -> seen.hasEnded ? 0 : 1;
                case ORDER -> (long) (order(seen.counts, seen.nodes) * FINE);
                case PERSISTENCE -> seen.persistent;
                case OVERLAP -> seen.overlapping;
                case DOMAINS -> seen.domains;
                case LARGEST_DOMAIN -> seen.largestDomain;
                case X -> seen.counts[column];
                case RHO_PAIRS -> (long) (Observation.density(seen.pairLinks[column], seen.links) * FINE);
                case STATE -> seen.states[column];
                case VARIABLES -> throw new IllegalStateException("They fit no long");
                case BY_TYPE -> (long) (shareInType(seen, column) * FINE);
            };
        }
    }

    /** How far a mean is from the nearest value at which runs pile up, as ρ does at 0 once most of them have ended. */
    public double distanceFromBound(double mean, Scope scope) {
        return switch (this) {
            case ALIVE -> Math.min(mean - 1, scope.opinions() - mean);
            case ENTROPY -> mean;
            case M, ABS_M -> 1 - Math.abs(mean);
            case ORDER -> 1 - mean;
            case DOMAINS -> mean - 1;
            case VARIABLES -> Double.POSITIVE_INFINITY;
            default -> Math.min(mean, 1 - mean);
        };
    }

    /** The order parameter √[(M Σx² − 1)/(M − 1)], which is 0 for equal shares, 1 when one opinion has all nodes, and |m| for two opinions. */
    public static double order(int[] counts, int nodes) {
        double opinions = counts.length;
        double squares = 0;
        for (int count : counts) {
            // Nothing cancels in this form.
            squares += (opinions * count - nodes) * (opinions * count - nodes);
        }
        return Math.sqrt(squares / (opinions * (opinions - 1))) / nodes;
    }

    private static double shareInType(Observation seen, int column) {
        int opinions = seen.counts.length;
        double size = 0;
        for (int a = 0; a < opinions; a++) {
            size += seen.byType[column - column % opinions + a];
        }
        return seen.byType[column] / size;
    }

    private static double entropy(Observation seen) {
        double whole = log(seen.nodes);
        double entropy = 0;
        for (int count : seen.counts) {
            if (count > 0 && count < seen.nodes) {
                entropy += count * (whole - log(count));
            }
        }
        return entropy / seen.nodes;
    }

    private static double log(int count) {
        if (count >= LOGS.length) {
            return StrictMath.log(count);
        }
        if (LOGS[count] == 0) {
            LOGS[count] = StrictMath.log(count);
        }
        return LOGS[count];
    }
}
