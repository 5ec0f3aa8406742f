package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import voterlab.graph.network.Graph;
import voterlab.graph.network.Labels;
import voterlab.input.InputException;
import voterlab.input.Json;

/** Files that could be read as another graph without a word. In a file's text here, / ends a line. */
class MisreadingsTest {
    @TempDir
    Path folder;

    /** {@code file} is the name of a case, or a name and then the text. */
    private GraphSpec read(String file, @Nullable String options) throws IOException {
        String[] parts = file.split(": ", 2);
        Path path = folder.resolve(parts[0]);
        if (parts.length == 1) {
            try (InputStream in = MisreadingsTest.class.getResourceAsStream("/cases/" + file)) {
                Files.copy(Objects.requireNonNull(in), path, StandardCopyOption.REPLACE_EXISTING);
            }
        } else {
            Files.writeString(path, parts[1].replaceAll(" / ", "\n"), StandardCharsets.ISO_8859_1);
        }
        ObjectNode json = Json.object();
        for (String option : options == null ? new String[0] : options.split(" ", -1)) {
            String[] pair = option.split("=", -1);
            json.set(pair[0], Json.tree(pair.length == 1 ? true : pair[1]));
        }
        return GraphSpec.parse(path.toString(), json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            gephi-type.csv          |                          | 3 | 5 | 9    |
            gephi-type.csv          | directed weights=Weight  | 3 | 5 | 9    |
            snap-undirected.txt     | directed                 | 3 | 4 | 4    |
            no-default.gexf         | directed                 | 3 | 4 | 4    |
            edge-undirected.json    | directed weights=weight  | 2 | 2 | 4    |
            two-relations.net       | directed                 | 3 | 6 | 6    | merged its 2 relations
            two-relations.net       | directed weights=likes   | 3 | 3 | 3    |
            every-pair-two-ties.csv | directed weights=advice  | 5 | 5 | 5    |
            konect-dynamic.txt      |                          | 4 | 2 | 2    | 1 removal
            konect-counts.txt       | weights=count            | 3 | 3 | 8    |
            interactions.sif        | columns=1,3              | 6 | 6 | 6    |
            two-mode-narrow.csv     | format=twomode           | 8 | 4 | 4    |
            two-weight-keys.graphml | directed weights=weight  | 3 | 3 | 7.5  |
            pajek-colour.net        | weights=weight           | 3 | 2 | 3    |
            survey-matrix.csv       |                          | 5 | 7 | 7    | adjacency matrix
            nominations.csv         | directed format=adjlist  | 5 | 9 | 9    | as a header
            a.csv: from,to,directed / a,b,FALSE / b,c,TRUE                        | directed | 3 | 3 | 3 |
            a.txt: 1 2 undirected / 2 3 directed / 3 4 directed                   | directed | 4 | 4 | 4 |
            a.csv: from,to,direction / a,b,both / b,c,directed                    | directed | 3 | 2 | 2 | no direction from 'both'
            a.csv: from,to / Ann,Bo / Bo,ANN.                                     |          | 3 | 2 | 2 | 'Ann' and 'ANN.' for two nodes
            a.txt: # directed: false / 1 2 / 2 3                                  | directed | 3 | 4 | 4 |
            a.txt: # Directed graph / 1 2 / 2 3                                   |          | 3 | 2 | 2 | merged the directions
            a.adjlist: # undirected / 1 2 3                                       | directed | 3 | 4 | 4 |
            a.gml: graph [ directed 1 edge [ source 1 target 2 directed 0 ] edge [ source 2 target 3 ] ] | directed | 3 | 3 | 3 |
            a.graphml: <graphml><graph edgedefault="directed"><edge source="a" target="b" directed="0"/></graph></graphml> | directed | 2 | 2 | 2 |
            a.json: {"options":{"type":"undirected"},"edges":[{"source":"a","target":"b"}]} | directed | 2 | 2 | 2 |
            a.net: *Vertices 3 / *Arcs :1 "x" / 1 2 4 / *Arcs :2 "y" / 2 3 / *Edges :1 / 1 3 | directed weights=x | 3 | 3 | 6 |
            a.txt: % sym dynamic / 1 2 +1 9 / 2 1 -1 5 / 2 3 +1 1                 |          | 3 | 2 | 2 |
            a.txt: 1 2 1 / 2 3 -1 / 3 4 1                                         |          | 4 | 3 | 3 | negative
            a.csv: source;target;w / a;b;2,5 / b;c;1,250                          | weights=w | 3 | 2 | 3.75 |
            a.csv: source,target,w / a,b,2.5 / b,c,1.250                          | weights=w | 3 | 2 | 3.75 |
            """)
    void eachGivesItsGraph(String file, String options, int nodes, long edges, double weight, String note)
            throws IOException {
        GraphSpec spec = read(file, options);
        Graph graph = spec.build(0);
        double[] total = {0};
        graph.forEachEdge((_, _, one) -> total[0] += one);

        assertThat(List.of(graph.nodes(), graph.edges(), total[0])).isEqualTo(List.of(nodes, edges, weight));
        assertThat(String.join(" ", spec.notes())).contains(Objects.requireNonNullElse(note, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            two-relations.net       | weights=weight | name one of 'likes', 'dislikes'
            every-pair-two-ties.csv | directed       | matrix in long form
            dynamic-weights.gexf    | weights=weight | '40' and '2'
            dynamic-weights.csv     | weights=weight | '<[2001.0, 1.0]; [2002.0, 9.0]>'
            interactions.sif        |                | `columns` to 1,3
            two-mode-narrow.csv     |                | twomode
            thousands-comma.csv     | weights=w      | '1,250' may set the thousands apart
            thousands-point.csv     | weights=w      | '1.250' may set the thousands apart
            bad-checksum.zip        |                | checksum
            cut-short.graph         |                | Is it whole?
            nominations.csv         |                | `format` to adjlist
            comment-first.dot       |                | read_dot
            konect-dynamic.txt      | weights=weight | add and remove
            a.lgl: # a / b 2.5 / # b / c 1                                 | | Read_Lgl
            a.txt: # a / b / c / # b / c                                   | | Read_Lgl
            a.npy: \u0093NUMPY                                             | | numpy.load
            a.mat: MATLAB 5.0 MAT-file                                     | | loadmat
            a.csv: id,f1,f2,f3 / 1,2,3,4 / 2,1,3,4 / 3,4,5,1 / 4,1,2,5 / 5,1,2,3 / 6,1,2,3 | | adjlist
            a.csv: from,to,action / a,b,add / b,c,add / a,b,remove         | | take an edge away
            a.csv: from,to,w,w / a,b,1,2                                   | weights=w | 2 columns
            a.csv: from,to,w / a,b,"1,250" / b,c,980                       | weights=w | thousands
            a.csv: ,a,b,c / a,0,"1,250",1 / b,2.5,0,1 / c,1,1,0            | weights=weight | thousands
            a.gml: graph [ edge [ source 1 target 2 weight 1 weight 2 ] ]  | weights=weight | several values
            a.txt: # Nodes: 4 Edges: 3 / 1 2 / 2 3                         | | counts 3 edges
            a.txt: % sym unweighted / % 3 4 4 / 1 2 / 2 3                  | | counts 3 edges
            a.net: *Vertices 3 / *Edges 2 / 1 2                            | | lacks 1
            a.dl: dl n=3 nm=2 format=edgelist1 data: / 1 2                 | | counts 2 matrices
            a.gexf: <gexf><graph><edges count="2"><edge source="a" target="b"/></edges></graph></gexf> | | lacks 1
            """)
    void theOthersSayWhy(String file, String options, String cause) {
        assertThatThrownBy(() -> read(file, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void longIdsAreWholeNumbersAsFarAsALongHoldsThem() throws IOException {
        Labels labels = read("long-ids.csv", null).labels();
        assertThat(labels.areWhole()).isTrue();
        assertThat(labels.all()).containsExactly("42", "1500000000000000001", "1500000000000000003");
        assertThat(read("a.txt: 9223372036854775807 1 / 1 2", null).labels().all())
                .startsWith("1");
        assertThat(read("a.txt: 9223372036854775808 1 / 1 2", null).notes())
                .anyMatch(note -> note.contains("beyond 2^63"));
    }

    @Test
    void aMetisFileIsRefusedWhereverItIsCutAndWhateverItsName() throws IOException {
        String ring = IntStream.rangeClosed(1, 20)
                .mapToObj(node -> ((node + 18) % 20 + 1) + " " + (node % 20 + 1))
                .collect(Collectors.joining(" / ", "a.txt: 20 20 / ", ""));
        assertThat(read(ring, null).build(0).edges()).isEqualTo(20);
        for (int end = ring.indexOf("/ 9 11"); end < ring.lastIndexOf('/'); end++) {
            String cut = ring.substring(0, end).replaceFirst(" /$", "");
            assertThatThrownBy(() -> read(cut, null)).as(cut).isInstanceOf(InputException.class);
        }
    }
}
