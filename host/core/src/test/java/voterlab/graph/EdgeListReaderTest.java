package voterlab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.input.InputException;

class EdgeListReaderTest {
    @TempDir
    Path folder;

    private Network read(String text) throws IOException {
        return EdgeListReader.read(Files.writeString(folder.resolve("edges.txt"), text));
    }

    private static List<String> edges(Network graph) {
        Labels labels = graph.labels();
        return IntStream.range(0, graph.nodes())
                .boxed()
                .flatMap(a -> graph.neighbours(a).filter(b -> b > a).mapToObj(b -> labels.of(a) + "|" + labels.of(b)))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10 2\n2 7\n",
                "# comment\r\n% another\r\n\r\n10\t2\r\n  2   7",
                "\uFEFF10,2\n2, 7\n,\n",
                "Source;Target;Weight\n10;2;0,5\n2;7;1,5\n",
                "\"10\",\"2\"\n\"2\",\"7\"\n",
                "10 2 {'weight': 3, 'kind': 'a'}\n2 7 {}\n",
                "10 2 # first, of two\r2 7\r",
                "10,2 # first\n2,7\n"
            })
    void commonLayoutsGiveTheSameGraphInNumericalOrder(String text) throws IOException {
        assertThat(edges(read(text))).containsExactly("2|7", "2|10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void labelsAreAnyTextInAnyCommonEncoding(String charset) throws IOException {
        byte[] bytes = "São Paulo,\"Zürich, \"\"CH\"\"\"\n007,São Paulo\n7,007\n".getBytes(Charset.forName(charset));
        Network graph = EdgeListReader.read(Files.write(folder.resolve("cities.csv"), bytes));
        assertThat(edges(graph)).containsExactly("São Paulo|Zürich, \"CH\"", "São Paulo|007", "007|7");
    }

    @Test
    void readsGzip() throws IOException {
        Path path = folder.resolve("edges.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
            out.write("a b\n".getBytes(UTF_8));
        }
        assertThat(edges(EdgeListReader.read(path))).containsExactly("a|b");
    }

    @Test
    void dropsAndCountsLoopsAndRepeatsButKeepsTheirNodes() throws IOException {
        Network graph = read("a b\nb a\na b\nc c\nd e\ne f\nf d\n");
        assertThat(graph.info())
                .isEqualTo(new GraphInfo(
                        6,
                        4,
                        3,
                        1,
                        3,
                        8 / 6.0,
                        0,
                        2,
                        1,
                        2,
                        List.of("dropped 1 self-loop and 2 repeated or reversed edges")));
        assertThat(graph.labels().of(graph.components().anchor())).isEqualTo("d");
        assertThat(graph.hasBipartiteComponent()).isTrue();
        assertThat(read("c c\nd e\ne f\nf d\n").hasBipartiteComponent()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2/3/4 5                             | line 2: an edge needs two node labels
            '# nothing'                           | no edges
            1 1                                   | no edges between different nodes
            My network/1 2/2 3                    | line 1: this looks like a title
            id,source,target/0,5,6                | first two columns
            '%%MatrixMarket matrix/3 3 1/1 2'     | not an edge list
            *Vertices 2/1 a/2 b                   | not an edge list
            graph [/node [                        | not an edge list
            <?xml version="1.0"?>                 | not an edge list
            a,"b                                  | never closed
            """)
    void badFilesNameTheLineAndTheCause(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("edges.txt", cause);
    }
}
