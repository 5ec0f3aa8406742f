package voterlab.plot;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import voterlab.input.InputException;
import voterlab.input.Numbers;

/** An axis: its name, its extent, and where its ticks go. */
record Scale(String label, boolean log, double low, double high) {
    private static final double MARGIN = 0.05;
    private static final int MAX_POWER = 307;
    private static final int TICKS = 6;
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /** The axis {@code name} of a panel. Without a range, it is made to hold the values. */
    static Scale read(JsonNode panel, String name, DoubleStream values) {
        boolean log = panel.path("log_" + name).asBoolean();
        String label = panel.path(name).asText("");
        if (panel.hasNonNull(name + "_range")) {
            double[] range = Layer.numbers(panel, name + "_range");
            if (range.length != 2 || !(range[0] < range[1]) || (log && range[0] <= 0)) {
                throw new InputException("`" + name + "_range` must be two rising numbers" + (log ? " above 0." : "."));
            }
            return new Scale(label, log, range[0], range[1]);
        }
        DoubleSummaryStatistics seen = values.map(value -> log ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        double low = seen.getCount() == 0 ? 0 : seen.getMin();
        double high = seen.getCount() == 0 ? 1 : seen.getMax();
        double size = Math.max(Math.abs(low), Math.abs(high));
        double margin = high - low > 1e-9 * size ? MARGIN * (high - low) : size == 0 ? 1 : size / 10;
        double from = log ? Math.pow(10, Math.max(-MAX_POWER, low - margin)) : low - margin;
        double to = log ? Math.pow(10, Math.min(MAX_POWER, high + margin)) : high + margin;
        return new Scale(label, log, from, to);
    }

    /** NaN for a value that has no place on the axis. */
    double shown(double value) {
        return log && value <= 0 ? Double.NaN : value;
    }

    /** Round values: whole decades or 1, 2 and 5 on a logarithmic axis, unless it is too short for those. */
    double[] ticks() {
        double decades = Math.log10(high) - Math.log10(low);
        DoubleStream ticks;
        if (log && decades >= 1) {
            int stride = (int) Math.ceil(decades / (TICKS + 1));
            ticks = IntStream.rangeClosed((int) Math.floor(Math.log10(low)), (int) Math.log10(high))
                    .filter(power -> power % stride == 0)
                    .mapToDouble(power -> Math.pow(10, power))
                    .flatMap(unit -> decades > 2.3 ? DoubleStream.of(unit) : DoubleStream.of(unit, 2 * unit, 5 * unit));
        } else {
            double rough = (high - low) / (TICKS + 1);
            double unit = Math.pow(10, Math.floor(Math.log10(rough)));
            double step = unit * (rough > 5 * unit ? 10 : rough > 2 * unit ? 5 : rough > unit ? 2 : 1);
            ticks = IntStream.rangeClosed(0, TICKS + 2).mapToDouble(i -> (Math.floor(low / step) + i) * step);
        }
        return ticks.filter(tick -> tick >= low && tick <= high).toArray();
    }

    /** As in 0.25 or 3×10⁶. One axis keeps to one of the two forms. */
    String text(double tick) {
        double largest = Math.max(Math.abs(low), Math.abs(high));
        if (tick == 0 || (largest < 1e5 && (log ? low > 1e-3 : largest > 2e-3))) {
            return Numbers.show(tick, 10).replace('-', '−');
        }
        int power = (int) Math.floor(Math.log10(Math.abs(tick)) + 1e-9);
        String factor = Numbers.show(tick / Math.pow(10, power), 10).replace('-', '−');
        StringBuilder text = new StringBuilder(factor.equals("1") ? "10" : factor + "×10");
        Integer.toString(power).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }
}
