package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.formats.GraphWriter;
import voterlab.graph.network.EdgeOptions;
import voterlab.graph.network.Graph;
import voterlab.graph.network.GraphInfo;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.OutputFile;

class DirectionsAndWeightsTest {
    private static final String BOTH = "'directed': true, 'weights': 'weight'";

    @TempDir
    Path folder;

    private GraphSpec read(String name, String text, String options) throws IOException {
        return Graphs.read(folder.resolve(name), text.replace("~", "\n").replace('`', '"'), options);
    }

    /** As in "a>b:2", sorted. */
    private static String arcs(GraphSpec spec) {
        Graph graph = spec.build(0);
        List<String> arcs = new ArrayList<>();
        graph.forEachEdge((from, to, weight) -> arcs.add((graph.isDirected()
                        ? graph.label(from) + ">" + graph.label(to)
                        : Stream.of(graph.label(from), graph.label(to)).sorted().collect(Collectors.joining("-")))
                + (graph.isWeighted() ? ":" + Numbers.spell(weight) : "")));
        return arcs.stream().sorted().collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        g.txt | 1 2 0.5~3 2 4~1 2 1.5~3 1 0                                              | 1>2:2 3>2:4
        g.csv | target,time,weight,source~2,9,0.5,1~2,9,4,3                              | 1>2:0.5 3>2:4
        g.csv | receiver;sender;Weight~b;a;0,5~b;c;4                                     | a>b:0.5 c>b:4
        g.txt | from to weight~1 a b 0.5~2 c b 4                                         | a>b:0.5 c>b:4
        g.txt | # weight dst src~0.5 2 1~4 2 3                                           | 1>2:0.5 3>2:4
        g.txt | 1 2 {'kind': 'x', 'weight': np.float64(0.5)}~3 2 {'weight': 4}           | 1>2:0.5 3>2:4
        g.txt | % sym posweighted~1 2 3 1999                                             | 1>2:3 2>1:3
        g.csv | ,a,b,c~a,0,0.5,0~b,0,0,0~c,0,4,0                                         | a>b:0.5 c>b:4
        g.mtx | %%MatrixMarket matrix coordinate real general~3 3 2~1 2 0.5~3 2 4        | 1>2:0.5 3>2:4
        g.mtx | %%MatrixMarket matrix array real symmetric~2 2~0~3~0                     | 1>2:3 2>1:3
        g.net | *Vertices 3~*Arcs~1 2 0.5~*Edges~3 2                                     | 1>2:0.5 2>3:1 3>2:1
        g.gml | graph [ edge [ source 1 target 2 weight 0.5 ] directed 1 ]               | 1>2:0.5
        g.gml | graph [ edge [ source 1 target 2 weight 0.5 ] ]                          | 1>2:0.5 2>1:0.5
        g.xml | <graphml><key id=`n` for=`node` attr.name=`weight`/><key id=`w` for=`edge` attr.name=`weight`><default>4</default></key><graph edgedefault=`directed`><edge source=`a` target=`b`><data key=`w`>0.5</data></edge><edge source=`c` target=`b` directed=`false`/></graph></graphml> | a>b:0.5 b>c:4 c>b:4
        g.xml | <gexf><graph defaultedgetype=`directed`><edges><edge source=`a` target=`b` weight=`0.5`/><edge source=`c` target=`b`/></edges></graph></gexf> | a>b:0.5 c>b:1
        """)
    void everyFormatGivesThem(String name, String text, String expected) throws IOException {
        assertThat(arcs(read(name, text, BOTH))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        1 2 7 0.5~2 1 8 1~2 3 9 4     | 'reverse': true                        | 1>2 2>1 3>2
        1 2 7 0.5~2 1 8 1~2 3 9 4     | 'weights': 4                           | 1-2:1.5 2-3:4
        1 2 7 0.5~2 1 8 1~2 3 9 4     | 'weights': 'count'                     | 1-2:2 2-3:1
        1 2 7 0.5~2 3 9 4             | 'directed': true, 'columns': '2,1'     | 2>1 3>2
        from,to,count~1,2,5~2,3,1     | 'weights': 'count'                     | 1-2:5 2-3:1
        ,a,b,c~a,0,2,0~b,2,0,3~c,0,3,0 | 'weights': 'weight'                   | a-b:2 b-c:3
        1 2~2 3~3 1~3 4~5 1           | 'directed': true, 'largest_component': true | 1>2 2>3 3>1
        """)
    void theOptionsChooseWhatIsKept(String text, String options, String expected) throws IOException {
        assertThat(arcs(read("g.txt", text, options))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        g.txt | 1 2 1~2 3 -1                                                   | line 2: a weight must be finite and not negative, unlike -1
        g.csv | source,target,weight~1,2,1~2,3,NaN                             | line 3: the weight must be a number, not 'NaN'
        g.csv | source,target,weight~1,2,1~2,3,                                | line 3: the edge has no weight
        g.csv | source,target,size~1,2,1                                       | no column is called 'weight'
        g.txt | 1 2 5 6~2 3 7 8                                                | no column is called 'weight'
        g.csv | ,a,b,c~a,0,NA,1~b,0,0,1~c,1,1,0                                | line 2: the weight in column 3 is missing
        g.mtx | %%MatrixMarket matrix coordinate pattern general~2 2 1~1 2     | line 3: the edge has no weight
        g.net | *Vertices 2~*Arcs~1 2 inf                                      | line 3: a weight must be finite
        g.gml | graph [~edge [ source 1 target 2 value 1 ] ]                   | line 2: the edge has no attribute 'weight'
        g.adjlist | 1 2 3~2 3                                                  | lists of neighbours have no weights
        """)
    void aBadWeightIsRefusedWithItsPlace(String name, String text, String message) {
        assertThatThrownBy(() -> read(name, text, BOTH))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(name, message);
    }

    private static GraphSpec random(int seed, EdgeOptions options) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] ends = IntStream.concat(IntStream.of(0, 1), random.ints(2L * random.nextInt(5, 30), 0, 12))
                .toArray();
        return GraphSpec.of(
                IntStream.rangeClosed(1, 13).mapToObj(Integer::toString).toList(),
                ends,
                random.doubles(ends.length / 2).map(x -> Math.exp(60 * x - 30)).toArray(),
                options);
    }

    @ParameterizedTest
    @ValueSource(strings = {"txt", "csv", "tsv", "mtx", "graphml", "gexf", "gml", "net", "arrow"})
    void aSavedGraphComesBackWhole(String ending) {
        for (int seed = 0; seed < 12; seed++) {
            EdgeOptions options = new EdgeOptions(seed % 3 != 0, false, seed % 3 != 1 ? "weight" : null);
            GraphSpec graph = random(seed, options);
            Path file = folder.resolve(seed + "." + ending);
            GraphWriter.write(graph.build(0), new OutputFile(file, false));
            assertThat(GraphSpec.parse(file.toString(), options.json()).fingerprint())
                    .isEqualTo(graph.fingerprint());
        }
    }

    @Test
    void theStrongComponentsAreThoseOfTheTransitiveClosure() {
        for (int seed = 0; seed < 200; seed++) {
            Graph graph = random(seed, new EdgeOptions(true, false, null)).build(0);
            int n = graph.nodes();
            boolean[][] reaches = new boolean[n][n];
            graph.forEachEdge((from, to, _) -> reaches[from][to] = true);
            for (int step = 0; step < n * n * n; step++) {
                reaches[step / n % n][step % n] |= step / n % n == step % n
                        || (reaches[step / n % n][step / n / n] && reaches[step / n / n][step % n]);
            }
            List<List<Integer>> parts = IntStream.range(0, n)
                    .mapToObj(a -> IntStream.range(0, n)
                            .filter(b -> reaches[a][b] && reaches[b][a])
                            .boxed()
                            .toList())
                    .distinct()
                    .toList();
            long sources = parts.stream()
                    .filter(part -> IntStream.range(0, n)
                                    .filter(b -> reaches[b][part.getFirst()])
                                    .count()
                            == part.size())
                    .count();
            assertThat(graph.info().directions())
                    .isEqualTo(new GraphInfo.Directions(
                            parts.size(),
                            parts.stream().mapToInt(List::size).max().orElseThrow(),
                            (int) sources,
                            (int) IntStream.range(0, n)
                                    .filter(node -> graph.degree(node) == 0)
                                    .count()));
        }
    }

    @Test
    void aCubicLatticeHasSixNeighbours() {
        assertThat(GraphSpec.parse("cubic:n=64").build(0).neighbours(0)).containsExactly(1, 3, 4, 12, 16, 48);
        assertThat(GraphSpec.parse("cubic:n=27,periodic=0").build(0).edges()).isEqualTo(54);
        assertThatThrownBy(() -> GraphSpec.parse("cubic:n=100")).hasMessageContaining("such as 64 or 125");
    }
}
