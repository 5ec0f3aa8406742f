package voterlab.parameters;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import voterlab.input.Json;
import voterlab.input.Numbers;
import voterlab.parameters.Parameter.Form;
import voterlab.process.Feature;
import voterlab.process.rates.Imitation;

/** The parameters of the rates and of the nodes. Most can be understood only beside the others, and so stay JSON for {@link ParsedModel}. */
public final class ModelParameters {
    private static final String TABLE = "a table as FILE or FILE:COLUMN, or attribute:NAME.";

    public static final Parameter<ParsedModel, Double> Q = Parameter.real(
                    ParsedModel.class, "q", m -> m.usesQ ? m.q : null)
            .keyed()
            .swept(8, (m, _) -> m.q)
            .changing(null)
            .option("Q", "The exponent, any number above 0.");
    public static final Parameter<ParsedModel, Integer> OPINIONS = Parameter.whole(
                    ParsedModel.class, "opinions", m -> m.model.opinions())
            .keyed()
            .swept(4)
            .option("M", "Default: 2, or as many as --init has.");
    public static final Parameter<ParsedModel, JsonNode> RULE = json(
                    "rule", Form.RECIPE, m -> Rules.stored(m.model.rule(), _ -> true))
            .optional(m -> !(m.model.rule() instanceof Imitation.Power))
            .keyed(ParsedModel::ruleOnGraph)
            .swept(7, (m, _) -> m.model.rule().name())
            .numbered(ParsedModel::ruleNumbers)
            .option(
                    "RULE",
                    "power (default), no-repetition or normalised; or without --q, threshold:0.5, plurality or potts:1.");
    public static final Parameter<ParsedModel, JsonNode> NOISE = json(
                    "noise", Form.RATES, m -> m.transitions.noiseValue())
            .optional(m -> m.transitions.evenNoise > 0 || m.transitions.noises.length > 0)
            .swept(9)
            .numbered(m -> RateList.numbers(m.transitions.noiseText(), m.transitions.opinions))
            .changing(null)
            .option(
                    "EPSILON",
                    "Added to the rate of every other opinion. It can also differ by opinion, as --strength does.");
    public static final Parameter<ParsedModel, JsonNode> ZEALOTS = json("zealots", Form.TEXT, ParsedModel::zealots)
            .optional(has(Feature.ZEALOTS))
            .swept(6, "named")
            .numbered(m -> Parameter.byOpinion(IntStream.range(0, m.transitions.opinions)
                    .mapToDouble(m.model.zealots()::of)
                    .toArray()))
            .option("Z", "Nodes that never change: counts:10,10, fractions:0.1,0.1, " + TABLE);
    public static final Parameter<ParsedModel, JsonNode> STRENGTH = json(
                    "strength", Form.RATES, m -> m.transitions.strengthText())
            .optional(has(Feature.STRENGTH))
            .swept(7)
            .numbered(m -> RateList.numbers(m.transitions.strengthText(), m.transitions.opinions))
            .changing(null)
            .option(
                    "S",
                    "A factor on the rate of taking up each opinion, as in 0.4/0.6, or the M x M matrix of them row by row.");
    public static final Parameter<ParsedModel, JsonNode> TRANSITIONS = json(
                    "transitions",
                    Form.TEXT,
                    m -> m.transitions.table.stream().map(TransitionRow::stored).toList())
            .optional(has(Feature.TRANSITIONS))
            .swept(7, "table")
            .numbered(RULE.name, ParsedModel::ruleNumbers)
            .option(
                    "FILE",
                    "The only changes that can happen: a table with the columns from and to, and any of counts, strength, noise, q, rule and type.");
    public static final Parameter<ParsedModel, Map<String, Double>> RULE_PARAMETERS = new Parameter<>(
                    ParsedModel.class, "rule_parameters", Form.RECIPE, ModelParameters::byName, m -> m.ruleParameters)
            .optional(m -> !m.ruleParameters.isEmpty())
            .keyed()
            .swept(7, "values")
            .numbered(RULE.name, m -> m.ruleParameters)
            .option("VALUES", "The numbers that cells of --transitions name, as in beta=0.3,gamma=0.1.");
    public static final Parameter<ParsedModel, JsonNode> ACTIVITY = json(
                    "activity", Form.TEXT, m -> ActivityParser.stored(m.model.activity()))
            .optional(has(Feature.ACTIVITY))
            .swept(7, "listed")
            .option("A", "A factor on each node's imitation: degree:1 for its degree to that power, " + TABLE);
    public static final Parameter<ParsedModel, JsonNode> TYPES = json(
                    "types", Form.TEXT, m -> TypesParser.stored(m.model.types()))
            .optional(m -> m.model.types().exist())
            .swept(7, "listed")
            .option("T", "A type for each node: fractions:0.3,0.7, counts:30,70, blocks, " + TABLE);
    public static final Parameter<ParsedModel, List<Integer>> SHOWS = new Parameter<>(
                    ParsedModel.class, "shows", Form.TEXT, Shows::parse, m -> Shows.text(m.shows))
            .optional(has(Feature.SHOWS))
            .keyed()
            .swept(7)
            .option("S", "Gives each node a hidden state, and says which opinion each state shows, as in 0/1/0/1.");

    /** Those that follow {@code q} and {@code opinions}, in the order in which they are stored. */
    public static final List<Parameter<?, ?>> OPTIONAL =
            List.of(RULE, NOISE, ZEALOTS, STRENGTH, TRANSITIONS, RULE_PARAMETERS, ACTIVITY, TYPES, SHOWS);

    private ModelParameters() {}

    private static Parameter<ParsedModel, JsonNode> json(
            String name, Form form, Function<ParsedModel, @Nullable Object> value) {
        return new Parameter<>(ParsedModel.class, name, form, (json, _) -> json, value).keyed();
    }

    private static Predicate<ParsedModel> has(Feature feature) {
        return parsed -> parsed.model.uses(feature);
    }

    /** From an object, or text such as beta=0.3,gamma=0.1. */
    public static Map<String, Double> byName(JsonNode json, String what) {
        Map<String, Double> values = new TreeMap<>();
        json.forEachEntry((name, value) -> values.put(name, Json.real(value, name + " in " + what)));
        for (String setting : json.isObject() ? new String[0] : json.asText().split(",", -1)) {
            String[] parts = setting.split("=", 2);
            Json.expect(parts.length == 2, json, what, "names with their numbers, as in x=0.3,y=0.01");
            values.put(parts[0].strip().replace('-', '_'), Numbers.real(parts[1], what));
        }
        return values;
    }
}
