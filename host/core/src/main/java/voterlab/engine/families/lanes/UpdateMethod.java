package voterlab.engine.families.lanes;

import voterlab.kernels.lanes.Picks;
import voterlab.model.Experiment;
import voterlab.process.Feature;
import voterlab.process.Model;
import voterlab.process.rates.Imitation;

/** The fastest method to take independent {@code async} ticks that a table of rates allows. It decides what a seed gives. */
enum UpdateMethod {
    /** For any rates, also ones that change. All the others need them even, and remember nothing. */
    TABLE,
    /** The power rule's shortcuts. */
    POWER,
    /** The same, with ticks that noise or zealots force. */
    FORCING,
    /** Every tick counts the opinions that the neighbours hold. */
    COUNTING,
    /** Every tick goes through all opinions, and looks out for zealots. */
    EVERY_OPINION;

    static UpdateMethod of(Experiment experiment) {
        Model model = experiment.model();
        if (model.rates().even().isEmpty() || model.uses(Feature.CHANGES) || experiment.remembers()) {
            return TABLE;
        }
        boolean zealots = model.uses(Feature.ZEALOTS);
        boolean noisy = model.revives();
        if (model.rates().even().get().rule() instanceof Imitation.Power power) {
            if (!zealots && !noisy) {
                return POWER;
            }
            // A tick of noise passes for a copy, so some ticks must be copies.
            if (Math.min(power.q(), 1 / ruleRate(experiment)) * Picks.COPY_STEPS >= 1) {
                return FORCING;
            }
        }
        // With two opinions the one other is looked up whatever its count, so noise needs nothing more.
        return zealots || (noisy && model.opinions() > 2) ? EVERY_OPINION : COUNTING;
    }

    /** Λ without the noise, for even rates. */
    static double ruleRate(Experiment experiment) {
        return experiment.model().rates().even().orElseThrow().rule().most(experiment.opinions() - 1, _ -> true);
    }
}
