package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.network.Graph;
import voterlab.input.InputException;

/** Files of layers, hyperedges and contacts. */
class StructureTest {
    @TempDir
    Path folder;

    /** A / stands for the end of a line. */
    private List<String> rows(String text, String options) throws IOException {
        Graph graph = Graphs.read(folder.resolve("rows.txt"), text.replace('/', '\n'), options)
                .build(0);
        List<String> rows = new ArrayList<>();
        graph.structure()
                .forEach(row -> rows.add(row.layer()
                        + (row.time() > 0 ? "@" + row.time() : "")
                        + Arrays.stream(row.nodes()).mapToObj(graph::label).toList()
                        + (row.weight() != 1 ? row.weight() : "")));
        return rows;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2 7 5 1/1 5 6 2/1 6 7 1/2 5 7 2                        | 'layers': 1, 'weights': 'weight'
            from,to,kind,weight/5,6,1,2/6,7,1.0,1/7,5,2,3          | 'layers': 'Kind'
            ,a,layer,b,w/0,5,1,6,2/1,6,1,7,1/2,7,2,5,3             | 'layers': 'layer', 'weights': 'w'
            """)
    void layersKeepTheirOwnEdgesAndWeights(String text, String options) throws IOException {
        assertThat(rows(text, options)).containsExactly("1[5, 6]2.0", "1[6, 7]", "2[5, 7]3.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            160 7 5 1A 1B/100 6 5 1A 1B/160 5 6 1B 1A/120 7 7 1A 1A                           | 1
            6 5 1 100/7 5 1 160/5 6 1 160                                                     | 4
            j,when,i/5,2024-02-28 23:59:30,6/5,2024-02-29T00:00:30Z,7/6,2024-02-29T01:00:30+01:00,5 | 'when'
            """)
    void contactsGoByTheirTimesAndThenByTheirRows(String text, String column) throws IOException {
        assertThat(rows(text, "'time': " + column)).containsExactly("[6, 5]", "@60.0[7, 5]", "@60.0[5, 6]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 1 2/2 4",
                "# Meetings/3,1,2/2,4,/,,",
                ",0,1,2/0,3,1,2.0/1,2,4,",
                "id,node1,node2,node3,weight/a,3,1,2,0.5/b,2,4,NA,1",
                "[3, 1, 2]/[2, 4]",
                "paper,authors/a,\"3,1,2\"/b,2;4",
                "node,edge/3,x/2,y/1,x/4,y/2,x",
                "{\"incidences\": [{\"edge\": 0, \"node\": 3}, {\"edge\": 0, \"node\": 1}, {\"edge\": 0, \"node\": 2},"
                        + " {\"edge\": 1, \"node\": 2}, {\"edge\": 1, \"node\": 4}]}",
                "{\"node-data\": {\"9\": {}}, \"edge-dict\": {\"0\": [\"3\", \"1\", \"2\"], \"1\": [\"2\", \"4\"]}}"
            })
    void commonLayoutsGiveTheSameHypergraph(String text) throws IOException {
        assertThat(rows(text, text.startsWith("{") ? "" : "'format': 'hyperedges'"))
                .containsExactly("[3, 1, 2]", "[2, 4]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 2 3/2 3 4            | 'time': 't'                  | no column 't'
            1 2 3/2 3 4            | 'time': 0                    | number from 1
            1 2 3/9 3 4            | 'time': 1, 'period': 5       | no shorter than the 8
            1 2 3/2 3 4            | 'period': 5                  | needs `time`
            1 2 3/2 3 4            | 'time': 1, 'layers': 2       | not both
            t,i,j/01.02.2024,1,2   | 'time': 1                    | starts with the year
            1 2 0.5/2 3 4 1        | 'format': 'hyperedges'       | may be a weight
            a b c/1 2 3/2 3 4      | 'format': 'hyperedges'       | `header`
            1 2 3/2 3              | 'format': 'hyperedges', 'directed': true | neither directions
            """)
    void whatIsWrongOrInDoubtIsNamed(String text, String options, String cause) {
        assertThatThrownBy(() -> rows(text, options))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void aDirectedHypergraphIsRefused() {
        assertThatThrownBy(() -> rows("{\"network-type\": \"directed\", \"incidences\": []}", ""))
                .hasMessageContaining("is directed");
    }
}
