package voterlab.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;
import voterlab.model.Parameters;
import voterlab.parameters.Parameter;

/** The options of some of an experiment's parameters, made from their declarations. */
final class ParameterOptions {
    private final Map<Parameter<?, ?>, OptionSpec> options = new LinkedHashMap<>();

    /** With {@code sweeps}, a parameter that can be swept takes several values. */
    ParameterOptions(CommandSpec command, Predicate<Parameter<?, ?>> which, boolean sweeps) {
        for (Parameter<?, ?> parameter : Parameters.all()) {
            if (!parameter.option().isEmpty() && which.test(parameter)) {
                OptionSpec.Builder option = OptionSpec.builder(InputException.withOptions("`" + parameter.name + "`"))
                        .paramLabel(parameter.option().getFirst())
                        .description(parameter.option().getLast());
                if (sweeps && parameter.canBeSwept()) {
                    option.type(List.class).auxiliaryTypes(String.class);
                } else {
                    option.type(parameter.form == Parameter.Form.FLAG ? boolean.class : String.class);
                }
                options.put(parameter, option.build());
                command.addOption(options.get(parameter));
            }
        }
    }

    /** The values of each option that was given. */
    Map<String, List<?>> values() {
        Map<String, List<?>> values = new LinkedHashMap<>();
        options.forEach((parameter, option) -> {
            Object given = option.getValue();
            if (given instanceof List<?> texts) {
                Stream<String> items = texts.stream().flatMap(text -> split(parameter, String.valueOf(text)).stream());
                values.put(
                        parameter.name,
                        items.map(text -> parse(parameter, text)).toList());
            } else if (given != null && !given.equals(false)) {
                values.put(parameter.name, List.of(parse(parameter, given.toString())));
            }
        });
        return values;
    }

    private static List<String> split(Parameter<?, ?> parameter, String text) {
        return switch (parameter.form) {
            case REAL, RATES, WHOLE -> Numbers.list(text, "`" + parameter.name + "`");
            case WORD -> List.of(text.split(",", -1));
            case RECIPE -> Recipe.expand(text);
            case TEXT, FLAG -> List.of(text);
        };
    }

    private static Object parse(Parameter<?, ?> parameter, String text) {
        return switch (parameter.form) {
            case REAL -> Numbers.real(text, "`" + parameter.name + "`");
            case RATES -> text.contains("/") ? text : Numbers.real(text, "`" + parameter.name + "`");
            case WHOLE -> Numbers.whole(text, "`" + parameter.name + "`");
            case WORD, TEXT, RECIPE -> text;
            case FLAG -> true;
        };
    }
}
