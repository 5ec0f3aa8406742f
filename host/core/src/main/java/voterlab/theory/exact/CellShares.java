package voterlab.theory.exact;

import java.util.ArrayList;
import java.util.List;
import voterlab.measurements.Names;
import voterlab.measurements.Scope;
import voterlab.model.Experiment;
import voterlab.process.rates.States;

/** The columns in which a prediction gives the shares, as they follow from those of the cells of {@link States}. */
public final class CellShares {
    private CellShares() {}

    /** x_0 and so on; state_0 and so on, where states are hidden; and x_0_left for the share of opinion 0 within the type left. */
    public static List<String> names(Experiment experiment) {
        List<String> shares = Names.perOpinion("x", experiment.opinions());
        List<String> names = new ArrayList<>(shares);
        names.addAll(Names.perOpinion("state", experiment.scope().states()));
        experiment.model().types().names().forEach(type -> shares.forEach(share -> names.add(share + "_" + type)));
        return names;
    }

    /** In the order of the names, from each cell's share of all nodes. */
    public static double[] of(Experiment experiment, double[] byCell) {
        States states = experiment.model().states();
        Scope scope = experiment.scope();
        int firstType = scope.opinions() + scope.states();
        double[] shares = new double[firstType + scope.types() * scope.opinions()];
        for (int cell = 0; cell < byCell.length; cell++) {
            shares[states.shows(states.ofCell(cell))] += byCell[cell];
            if (scope.states() > 0) {
                shares[scope.opinions() + cell % states.ownStates()] += byCell[cell];
            }
            if (scope.types() > 0) {
                shares[firstType + states.placeByType(cell)] += byCell[cell]
                        * experiment.graph().nodes()
                        / experiment.model().types().size(cell / states.ownStates());
            }
        }
        return shares;
    }
}
