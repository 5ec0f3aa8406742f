package voterlab.theory.ode;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.progress.Interrupts;

/** An autonomous system dy/dt = f(y), integrated by Dormand and Prince's method of order 8. */
public final class Ode implements FirstOrderDifferentialEquations {
    private static final double RELATIVE_TOLERANCE = 1e-11;
    private static final int MAX_EVALUATIONS = 20_000_000;

    private final Flow flow;
    private final double[] state;
    private final DormandPrince853Integrator integrator;
    private double now;

    /** The right-hand side. */
    public interface Flow {
        /** Adds f(y) to {@code change}, which starts at zero. */
        void add(double[] y, double[] change);
    }

    /** Values below {@code negligible} lose their relative accuracy. */
    public Ode(Flow flow, double[] start, double negligible) {
        this.flow = flow;
        state = start.clone();
        integrator = new DormandPrince853Integrator(1e-300, Double.MAX_VALUE, negligible, RELATIVE_TOLERANCE);
        integrator.setMaxEvaluations(MAX_EVALUATIONS);
    }

    /** Goes on to a time no earlier than the last, and returns the state there. */
    public double[] at(double time) {
        if (time - now > 1e-12 * Math.max(time, 1e-100)) {
            try {
                integrator.setInitialStepSize(Math.min(1e-3, time - now));
                integrator.integrate(this, now, state, time, state);
            } catch (MathIllegalStateException | MathIllegalArgumentException e) {
                String reach = "The equations cannot be integrated as far as t = " + Numbers.show(time);
                throw new InputException(reach + ". Use earlier `times`.", e);
            }
            now = time;
        }
        return state.clone();
    }

    /** The states at rising times. */
    public List<double[]> at(double[] times) {
        return Arrays.stream(times).mapToObj(this::at).toList();
    }

    @Override
    public int getDimension() {
        return state.length;
    }

    @Override
    public void computeDerivatives(double t, double[] y, double[] change) {
        Interrupts.check();
        Arrays.fill(change, 0);
        flow.add(y, change);
    }
}
