package voterlab.parameters;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import voterlab.process.Mechanism;

/**
 * How a mechanism is asked for.
 *
 * @param reader makes it from the settings, or nothing if they do not ask for it
 */
public record MechanismKind<M extends Mechanism>(
        Class<M> type, List<Parameter<M, ?>> parameters, Function<Settings, Optional<M>> reader) {
    /** For one that is the value of its only parameter. */
    public static <M extends Mechanism> MechanismKind<M> of(Class<M> type, Parameter<M, M> parameter) {
        return new MechanismKind<>(type, List.of(parameter), given -> given.get(parameter));
    }
}
