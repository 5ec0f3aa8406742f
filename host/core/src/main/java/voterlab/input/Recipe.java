package voterlab.input;

import static voterlab.input.InputException.unless;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Text such as {@code er:n=10000,k=8}: a word, and settings that each have a name and a value. */
public final class Recipe {
    private final String text;
    private final String example;
    private final Map<String, String> values = new HashMap<>();

    /** The text may have the settings of the example, and the {@code optional} ones. */
    public Recipe(String text, String example, String... optional) {
        this.text = text;
        this.example = example;
        List<String> names = Stream.concat(settings(example).map(parts -> parts[0]), Stream.of(optional))
                .toList();
        settings(text).forEach(parts -> {
            String name = parts[0].strip();
            boolean fits = parts.length >= 2 && names.contains(name) && values.put(name, parts[1]) == null;
            String takes = ". It takes " + String.join(", ", names) + ", once each, as in " + example + ".";
            unless(fits, "Cannot use '" + String.join("=", parts) + "' in " + text + takes);
        });
    }

    /** Every combination of the lists in a text such as er:n=100,200,k=4,8 or potts:1,2. The path of a file is left as it is. */
    public static List<String> expand(String text) {
        if (text.matches("(potts|threshold):.*")) {
            return Numbers.list(text.substring(text.indexOf(':') + 1), text).stream()
                    .map(value -> word(text) + ":" + value)
                    .toList();
        }
        if (!text.matches("(\\w+:)?\\w+=.*") || (text.length() < 4000 && Files.exists(Path.of(text)))) {
            return List.of(text);
        }
        List<String> texts = List.of(text.substring(0, text.indexOf(':') + 1));
        for (String setting : text.substring(text.indexOf(':') + 1).split(",(?=\\s*\\w+\\s*=)", -1)) {
            String[] parts = setting.split("=", 2);
            List<String> values = Numbers.list(parts[1], parts[0] + " in " + text);
            texts = texts.stream()
                    .flatMap(start -> values.stream()
                            .map(value -> start + (start.isEmpty() || start.endsWith(":") ? "" : ",") + parts[0] + "="
                                    + value))
                    .toList();
        }
        return texts;
    }

    private static Stream<String[]> settings(String text) {
        return Stream.of(text.substring(text.indexOf(':') + 1).split(",", -1)).map(setting -> setting.split("=", 2));
    }

    /** What comes before the colon, or nothing if there is none. */
    public static String word(String text) {
        return text.substring(0, Math.max(0, text.indexOf(':')));
    }

    public String word() {
        return word(text);
    }

    public boolean has(String name) {
        return values.containsKey(name);
    }

    public double real(String name) {
        return Numbers.real(text(name), name + " in " + text);
    }

    public int integer(String name) {
        return Numbers.integer(text(name), name + " in " + text);
    }

    public long whole(String name) {
        return Numbers.whole(text(name), name + " in " + text);
    }

    /** A setting with several values, as in sizes=500/500. */
    public List<String> list(String name) {
        return List.of(text(name).split("/", -1));
    }

    public String text(String name) {
        String value = values.get(name);
        if (value == null) {
            throw new InputException(text + " needs " + name + ", as in " + example + ".");
        }
        return value;
    }
}
