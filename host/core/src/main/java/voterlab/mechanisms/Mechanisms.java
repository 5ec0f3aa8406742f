package voterlab.mechanisms;

import java.util.List;
import java.util.stream.Stream;
import voterlab.measurements.EndValue;
import voterlab.mechanisms.ageing.Ageing;
import voterlab.mechanisms.changes.Changes;
import voterlab.mechanisms.own.OwnModel;
import voterlab.mechanisms.rewiring.Rewiring;
import voterlab.mechanisms.until.Until;
import voterlab.parameters.MechanismKind;
import voterlab.parameters.ModelParameters;
import voterlab.parameters.Parameter;
import voterlab.parameters.Settings;
import voterlab.process.Mechanism;

/** The one list of the mechanisms. */
public final class Mechanisms {
    /** Stored runs have their end values in this order, so a new one goes last. */
    private static final List<MechanismKind<?>> OF_RUNS =
            List.of(Until.KIND, Rewiring.KIND, Ageing.KIND, OwnModel.KIND);

    /** The parameter {@code changes}, which can move the rates of the others. */
    public static final Parameter<Changes, Changes> CHANGES = Changes.parameter(
            Stream.of(Stream.of(ModelParameters.Q), ModelParameters.OPTIONAL.stream(), parameters(OF_RUNS))
                    .<Parameter<?, ?>>flatMap(some -> some)
                    .filter(Parameter::canChange)
                    .toList());

    private static final List<MechanismKind<?>> ALL = Stream.concat(
                    OF_RUNS.stream(), Stream.of(MechanismKind.of(Changes.class, CHANGES)))
            .toList();

    private Mechanisms() {}

    private static Stream<Parameter<?, ?>> parameters(List<MechanismKind<?>> kinds) {
        return kinds.stream().flatMap(kind -> kind.parameters().stream());
    }

    public static Stream<Parameter<?, ?>> parameters() {
        return parameters(ALL);
    }

    /** Those that the settings ask for. */
    public static List<Mechanism> of(Settings settings) {
        return ALL.stream()
                .<Mechanism>flatMap(kind -> kind.reader().apply(settings).stream())
                .toList();
    }

    /** The columns that these add to the table of means. */
    public static List<String> variables(List<Mechanism> mechanisms) {
        return mechanisms.stream().flatMap(one -> one.variables().stream()).toList();
    }

    /** Those of the mechanisms of several models, each once and in the order of the list. */
    public static List<EndValue> endValues(Stream<Mechanism> used) {
        List<Mechanism> mechanisms = used.toList();
        return ALL.stream()
                .flatMap(kind -> mechanisms.stream().filter(kind.type()::isInstance))
                .flatMap(mechanism -> mechanism.endValues().stream())
                .distinct()
                .toList();
    }
}
