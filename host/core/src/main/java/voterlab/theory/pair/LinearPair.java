package voterlab.theory.pair;

/** The pair approximation at q = 1 with the fluctuations of a finite network, after Vazquez and Eguíluz. It needs μ > 2. */
public record LinearPair(Degrees degrees) {
    public boolean applies() {
        return degrees.moment(1) > 2 + 1e-9;
    }

    /** Where ρ over the surviving runs settles, once two opinions are left and their shares are spread evenly. */
    public double survivingPlateau() {
        double mean = degrees.moment(1);
        return (mean - 2) / (3 * (mean - 1));
    }

    /** For two opinions, of which one has this share of the total degree. */
    public double consensusTime(double share, int nodes) {
        double mean = degrees.moment(1);
        double entropy = -share * StrictMath.log(share) - (1 - share) * StrictMath.log(1 - share);
        return nodes * degrees.linkedShare * (mean - 1) * mean * mean / ((mean - 2) * degrees.moment(2)) * entropy;
    }
}
