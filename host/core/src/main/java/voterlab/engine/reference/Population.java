package voterlab.engine.reference;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.measurements.Observation;
import voterlab.process.Model;

/** The nodes in groups whose members are alike: one node on a network, one cell on the complete graph. */
interface Population {
    /** From now on it has these rates. */
    void follow(Model next);

    int groups();

    /** How many of its nodes can change. */
    int size(int group);

    /** T(i, a) for a node i of the group and each state a, with 0 for its own. */
    double[] rates(int group);

    /** The rates of all the group's nodes added up, or where they age a bound on that. */
    double totalRate(int group);

    /** Gives one node of the group the state. */
    void move(int group, int state);

    /** Under {@code async}: the group's turn has come, at its {@link #totalRate}. */
    default void act(int group, double now, UniformRandomProvider random) {
        move(group, Realization.pick(rates(group), random));
    }

    int count(int opinion);

    long activeLinks();

    /** Once there is no active link: whether no shown opinion can change any more. */
    boolean isAtRest();

    void observe(Observation into);

    /** Once there is no active link: the opinion of the largest component. */
    int winner();

    /** Each node's, as {@link States} defines them. */
    short[] cells(UniformRandomProvider random);
}
