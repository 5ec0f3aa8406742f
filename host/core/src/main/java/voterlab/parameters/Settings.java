package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values that were given for some parameters. Each has been parsed, but not checked against the others. */
public final class Settings {
    /** Under which a table's metadata have the settings of its experiment. */
    public static final String METADATA_KEY = "voterlab.experiment";

    private final Map<Parameter<?, ?>, Object> values = new HashMap<>();

    public Settings copy() {
        Settings copy = new Settings();
        copy.values.putAll(values);
        return copy;
    }

    public <T> Settings set(Parameter<?, T> parameter, T value) {
        values.put(parameter, value);
        return this;
    }

    public <T> Settings parse(Parameter<?, T> parameter, JsonNode json) {
        return set(parameter, parameter.parse(json));
    }

    public boolean has(Parameter<?, ?> parameter) {
        return values.containsKey(parameter);
    }

    @SuppressWarnings("unchecked") // set keeps each value under a parameter of its type.
    public <T> Optional<T> get(Parameter<?, T> parameter) {
        return Optional.ofNullable((T) values.get(parameter));
    }

    public <T> T get(Parameter<?, T> parameter, T otherwise) {
        return get(parameter).orElse(otherwise);
    }
}
