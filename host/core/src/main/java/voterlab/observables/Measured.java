package voterlab.observables;

/** A mean and its standard error, which is NaN where there are too few runs for one. */
public record Measured(double mean, double error) {}
