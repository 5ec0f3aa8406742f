package voterlab.measurements;

import java.util.List;

/** The one list of the measurements, in the order of their columns. */
public final class Measurements {
    private static final List<Measurement> ALL = List.of(
            new ActiveLinks("rho", false),
            new OfCounts("alive", OfCounts.Kind.ALIVE),
            new OfCounts("entropy", OfCounts.Kind.ENTROPY),
            new OfCounts("m", OfCounts.Kind.MAGNETIZATION),
            new OfCounts("abs_m", OfCounts.Kind.ABSOLUTE_MAGNETIZATION),
            new OfCounts("surviving", OfCounts.Kind.SURVIVING),
            new ActiveLinks("rho_surviving", true),
            new Order(),
            new OnRequest("persistence", Need.PERSISTENCE, true, seen -> seen.persistent),
            new OnRequest("overlap", Need.OVERLAP, true, seen -> seen.overlapping),
            new OnRequest("domains", Need.DOMAINS, false, seen -> seen.domains),
            new OnRequest("largest_domain", Need.DOMAINS, true, seen -> seen.largestDomain),
            new OpinionShares(),
            new PairDensities(),
            new StateShares(),
            new TypeShares());

    private Measurements() {}

    /** Those that can be made. */
    public static List<Measurement> of(Scope scope) {
        return ALL.stream()
                .filter(measurement -> measurement.need().isMet(scope))
                .toList();
    }

    /** The columns of mean.arrow that any of these scopes has: those with a standard error, or those without. */
    public static List<String> columns(List<Scope> scopes, boolean withError) {
        return ALL.stream()
                .filter(measurement -> measurement.hasError() == withError && measurement.need() != Need.TYPES)
                .flatMap(measurement -> scopes.stream()
                        .filter(measurement.need()::isMet)
                        .flatMap(scope -> measurement.columns(scope).stream())
                        .distinct())
                .toList();
    }
}
