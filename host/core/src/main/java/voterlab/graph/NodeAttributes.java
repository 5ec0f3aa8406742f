package voterlab.graph;

import static voterlab.input.InputException.unless;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import voterlab.graph.formats.ReadOptions;
import voterlab.graph.formats.reading.GraphReader;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.GraphCollector;
import voterlab.input.TextFile;

/** What a graph's source says of its nodes. Not part of the stable API. */
public sealed interface NodeAttributes {

    NodeAttributes NONE = new Given(Map.of());

    /** By label, the values of the nodes that have one. It refuses a name that none has. */
    Map<String, String> of(String name);

    /** From a program, by name. */
    record Given(Map<String, Map<String, String>> values) implements NodeAttributes {
        @Override
        public Map<String, String> of(String name) {
            return found(values.getOrDefault(name, Map.of()), name, values.keySet());
        }
    }

    /** A file is read again for the one that is asked for, so the others take no memory. */
    record InFile(Path file, ReadOptions options) implements NodeAttributes {
        @Override
        public Map<String, String> of(String name) {
            EdgeOptions plain = new EdgeOptions(false, false, null);
            GraphCollector collector = new GraphCollector(file.toString(), plain).keeping(name);
            GraphReader.read(file, options.with(plain), collector);
            return found(collector.attributeValues(), name, collector.attributeNames());
        }
    }

    private static Map<String, String> found(Map<String, String> values, String name, Collection<String> names) {
        String known = "They have " + (names.isEmpty() ? "none" : TextFile.quote(names, 30)) + ".";
        unless(!values.isEmpty(), "No node of the graph has the attribute " + TextFile.quote(name) + ". " + known);
        return values;
    }
}
