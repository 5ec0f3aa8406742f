package voterlab.mechanisms.ageing;

import voterlab.events.Plugin;

/** Slows a node's imitation by how long it has shown its opinion. */
final class Ages implements Plugin {
    private final AgeCurve curve;
    private final boolean countsTries;

    /** By node: when it last turned, or minus its tries since. */
    private final double[] births;

    Ages(Ageing ageing, int nodes) {
        curve = ageing.curve();
        countsTries = ageing.countsAttempts();
        births = new double[nodes];
    }

    private double age(int node, double now) {
        return (countsTries ? 0 : now) - births[node];
    }

    @Override
    public boolean paces() {
        return true;
    }

    @Override
    public boolean countsTries() {
        return countsTries;
    }

    @Override
    public double pace(int node, double now) {
        return curve.at(age(node, now));
    }

    @Override
    public double mostPace(int node, double now) {
        return curve.mostFrom(age(node, now));
    }

    @Override
    public void tried(int node) {
        births[node] -= countsTries ? 1 : 0;
    }

    /** The try in which it turns is yet to be counted, and must leave the age 0. */
    @Override
    public void turned(int node, int from, int to, double now) {
        births[node] = countsTries ? 1 : now;
    }
}
