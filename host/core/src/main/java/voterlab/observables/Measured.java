package voterlab.observables;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import voterlab.arrow.CellWriter;
import voterlab.input.Numbers;

/** A mean and its standard error, which is NaN where there are too few runs for one. */
public record Measured(double mean, double error) {
    public static final Measured UNKNOWN = new Measured(Double.NaN, Double.NaN);

    public void write(CellWriter table) {
        table.real(mean);
        table.real(error);
    }

    /** The error to two digits, and the mean to the same place. */
    @Override
    public String toString() {
        if (Double.isNaN(mean)) {
            return "undefined";
        }
        if (!(error > 0)) {
            return Numbers.show(mean) + (error == 0 ? " ± 0" : mean % 1 == 0 ? "" : " (too few for an error)");
        }
        BigDecimal rounded = new BigDecimal(error).round(new MathContext(2));
        int places = rounded.scale() + 2 - rounded.precision();
        return BigDecimal.valueOf(mean).setScale(places, RoundingMode.HALF_EVEN).toPlainString() + " ± "
                + rounded.setScale(places, RoundingMode.HALF_EVEN).toPlainString();
    }
}
