package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.formats.GraphWriter;
import voterlab.input.Json;
import voterlab.input.OutputFile;
import voterlab.model.Experiment;
import voterlab.model.InitialState;

/** What a file declares of its edges and nodes is kept, and what it leaves in doubt is asked about. */
class DeclaredTest {
    private static final Path CASES =
            Path.of(System.getProperty("voterlab.home"), "host/core/src/test/resources/cases");

    @TempDir
    Path folder;

    private static GraphSpec read(String name) {
        return GraphSpec.parse(CASES.resolve(name).toString());
    }

    private static Experiment typed(GraphSpec graph, String table) {
        return Experiment.builder(graph, 1)
                .types(
                        table.startsWith("attribute:")
                                ? table
                                : CASES.resolve(table).toString())
                .build();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.csv | source,target,Weight/a,b,50/b,c,1/c,d,1/d,a,0 | 3 | false | true
            a.csv | source,target,weight/a,b,2/b,c,2/c,d,2/d,a,0  | 3 | false | false
            a.csv | source,target,type/a,b,Directed/b,c,Directed  | 2 | true  | false
            a.txt | 0 1 5/1 2 7/2 3 1/3 0 2                       | 4 | false | false
            a.txt | `# Directed graph/# from to weight/0 1 5/1 2 7/2 3 1/3 0 2` | 4 | false | false
            a.txt | 0 1 {'weight': 5}/1 2 {'weight': 0.5}         | 2 | false | true
            a.txt | % asym posweighted/1 2 5/2 3 7                | 2 | true  | true
            a.net | *Vertices 3/*Arcs/1 2 5/2 1 5/2 3 7/3 2 7     | 2 | false | true
            a.net | *Vertices 3/*Arcs/1 2 5/2 1 4/2 3 7/3 2 7     | 4 | true  | true
            a.net | *Vertices 3/*Arcs/1 2 3/2 1 3/2 3 3/3 2 3     | 2 | false | false
            a.csv | ,a,b,c/a,0,2,0/b,2,0,1/c,0,1,0                | 2 | false | true
            a.csv | ,a,b,c/a,0,1,0/b,0,0,1/c,1,0,0                | 3 | true  | false
            """)
    void itIsKeptAndTheStoredOptionsGiveItAgain(
            String name, String rows, long edges, boolean directed, boolean weighted) throws IOException {
        GraphSpec graph = Graphs.read(folder.resolve(name), rows.replace('/', '\n'), "");
        assertThat(List.of(graph.build(0).edges(), graph.isDirected(), graph.isWeighted()))
                .isEqualTo(List.of(edges, directed, weighted));
        assertThat(GraphSpec.find(graph.toString(), graph.options(), List.of()).fingerprint())
                .isEqualTo(graph.fingerprint());
        GraphSpec plain = GraphSpec.parse(
                graph.toString(), Json.object().put("directed", false).put("weights", false));
        assertThat(plain.isDirected() || plain.isWeighted()).isFalse();
        assertThat(GraphSpec.find(plain.toString(), plain.options(), List.of()).fingerprint())
                .isEqualTo(plain.fingerprint());
    }

    @ParameterizedTest
    @ValueSource(strings = {"txt", "csv", "tsv", "graphml", "gexf", "gml", "net", "mtx", "arrow"})
    void aSavedGraphComesBackWithoutFlags(String ending) throws IOException {
        GraphSpec graph = Graphs.read(folder.resolve("first.net"), "*Vertices 4\n*Arcs\n1 2 5\n2 3 0.5\n3 1 1\n", "");
        Path file = folder.resolve("saved." + ending);
        GraphWriter.write(graph.build(0), new OutputFile(file, false));
        assertThat(GraphSpec.read(file).fingerprint()).isEqualTo(graph.fingerprint());
    }

    @Test
    void negativeWeightsAreAskedAbout() {
        assertThatThrownBy(() -> Graphs.read(folder.resolve("a.csv"), "from,to,weight\na,b,1\nb,c,-1\n", ""))
                .hasMessageContainingAll("negative", "--no-weights");
    }

    @ParameterizedTest
    @CsvSource({"layers-first.edges,layers", "hyperedges.txt,hypergraph", "unknown-header.csv,`header`"})
    void aTableThatMayBeAnotherGraphIsAskedAbout(String name, String cause) {
        assertThatThrownBy(() -> read(name)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "five.txt,pupils.csv:club,3",
        "five.txt,pupils.csv:2,2",
        "five.txt,node-label.txt,3",
        "five.txt,partition.clu,3",
        "party.gml,attribute:party,2"
    })
    void typesAreReadAsPeopleHaveThem(String graph, String table, int types) {
        assertThat(typed(read(graph), table).model().types().names()).hasSize(types);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pupils.csv      | 'id', 'sex', 'year', 'club'
            pupils.csv:age  | no column 'age'
            continents.csv  | 'NA' counts as missing
            overlapping.dat | several communities
            attribute:party | has the attribute 'party'
            """)
    void aTableOfNodesThatIsInDoubtSaysWhy(String table, String cause) {
        assertThatThrownBy(() -> typed(read("five.txt"), table)).hasMessageContaining(cause);
    }

    @Test
    void oneTableServesEveryParameter() throws IOException {
        String table = Files.writeString(
                        folder.resolve("nodes.csv"),
                        "id,vote,firm,pace\n0,b,b,1\n1,a,,2\n2,a,,1\n3,b,,1\n4,b,,0.5\n9,c,c,x\n")
                .toString();
        Experiment experiment = Experiment.builder(read("five.txt"), 1)
                .init(InitialState.parse(table + ":vote"))
                .zealots(table + ":firm")
                .activity(table + ":4")
                .build();
        assertThat(experiment.start()).hasToString("opinions [1, 0, 0, 1, 1]");
        assertThat(experiment.opinions()).isEqualTo(2);
        assertThat(experiment.model().zealots().total()).isOne();
        assertThat(experiment.model().activity().largest()).isEqualTo(2);
        assertThat(experiment.notes()).anyMatch(note -> note.contains("passed over 1 listed node"));
    }

    @Test
    void oneColumnMayListTheNodesThatWereCutOff() throws IOException {
        GraphSpec part =
                Graphs.read(folder.resolve("two.txt"), "0 1\n2 3\n3 4\n", "").largestComponent();
        Path types = Files.writeString(folder.resolve("types.txt"), "7\n7\n1\n2\n1\n");
        assertThat(typed(part, types.toString()).model().types().names()).containsExactly("1", "2");
    }
}
