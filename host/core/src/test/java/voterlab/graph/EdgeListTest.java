package voterlab.graph;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static voterlab.graph.Graphs.edges;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.graph.network.GraphInfo;
import voterlab.graph.network.Network;
import voterlab.input.InputException;

class EdgeListTest {
    @TempDir
    Path folder;

    private GraphSpec read(String text) throws IOException {
        return read(text, "");
    }

    private GraphSpec read(String text, String options) throws IOException {
        return Graphs.read(folder.resolve("edges.txt"), text, options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "10 2\n2 7\n",
                "# comment\r\n% another\r\n\r\n10\t2\r\n  2   7",
                "\uFEFF10,2\n2, 7\n,\n",
                "Source;Target;Weight\n10;2;0,5\n2;7;1,5\n",
                "\"10\",\"2\"\n\"2\",\"7\"\n",
                "'10' '2'\n'2' '7'\n",
                "10 2 {'weight': 3, 'kind': 'a'}\n2 7 {}\n",
                "10 2 # first, of two\r2 7\r",
                "10,2 # first\n2,7\n",
                "10 2 0,5\n2 7 1,5\n",
                "10 2\t0.5\n2 7\t1\n",
                "10|2\n2|7\n",
                "10.0,2\n2.0,7\n",
                "1.000000e+01 2.000000e+00\n2.000000e+00 7.000000e+00\n",
                "My network\n10 2\n2 7\n",
                "Friends, 2024;;\n;;\nWEIGHT;TO;FROM\n1;10;2\n1;2;7\n",
                ",source,target\n0,10,2\n1,2,7\n",
                ",0,1\n0,10,2\n1,2,7\n",
                "\"V1\" \"V2\"\n\"1\" 10 2\n\"2\" 2 7\n",
                "year,author_a,author_b\n1999,10,2\n2001,2,7\n",
                "time,i,j\n,10,2\n5,2,7\n",
                "time,i,j\nNaN,10,2\n5,2,7\n",
                "time;i;j\n1\u00A0200;10;2\n1\u00A0400;2;7\n",
                "time\ti\tj\n1 000\t10\t2\n1 020\t2\t7\n",
                "# time src dst\n5 10 2\n6 2 7\n",
                "sep=;\nsource;target\n10;2\nsource;target\n2;7\n",
                "from,to,remark\n10,2,\"two\nlines\"\n2,7,\n"
            })
    void commonLayoutsGiveTheSameGraphInNumericalOrder(String text) throws IOException {
        assertThat(edges(read(text))).containsExactly("2|7", "2|10");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "author_a,author_b\n",
                "Node 1,Node 2\n",
                "u,v\n",
                "0,1\n",
                "Who knows whom\n",
                "Title,\nSource,Target\n",
                ""
            })
    void aHeaderAboveNamesIsNoEdge(String top) throws IOException {
        assertThat(edges(read(top + "Ann,Bo Li\nBo Li,Cy\nCy,Di\n"))).containsExactly("Ann|Bo Li", "Bo Li|Cy", "Cy|Di");
    }

    @Test
    void aNodeMayBeNamedLikeARowOfSums() throws IOException {
        assertThat(edges(read(",a,b,all\na,0,1,0\nb,1,0,1\nall,0,1,0\n"))).containsExactly("a|b", "b|all");
    }

    @Test
    void twoEndsBeforeATabAreNotOneNumberInGroups() throws IOException {
        assertThat(edges(read("1 200\t0.5\t7\n1 300\t1\t9\n"))).containsExactly("1|200", "1|300");
    }

    @Test
    void labelsThatLookLikeAHeaderStayAnEdge() throws IOException {
        assertThat(edges(read("node1 node2\nnode3 node4\n"))).containsExactly("node1|node2", "node3|node4");
        String pairs = "Ann Bo\nCy Di\nDi Ed\nEd Cy\n";
        assertThatThrownBy(() -> read(pairs)).hasMessageContaining("neither label of 'Ann Bo' comes again");
        assertThat(edges(read(pairs, "'header': false"))).contains("Ann|Bo");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252"})
    void labelsAreAnyTextInAnyCommonEncoding(String charset) throws IOException {
        byte[] bytes = "São Paulo,\"Zürich, \"\"CH\"\"\"\n007,São Paulo\n7,007\n".getBytes(Charset.forName(charset));
        GraphSpec graph = GraphSpec.read(Files.write(folder.resolve("cities.csv"), bytes));
        assertThat(edges(graph)).containsExactly("São Paulo|Zürich, \"CH\"", "São Paulo|007", "007|7");
    }

    @Test
    void aLabelIsOneNodeHoweverItsAccentIsStored() throws IOException {
        Path path = Files.write(folder.resolve("joined.csv"), "Zo\u00eb,a\nZoe\u0308,b\n".getBytes(UTF_8));
        assertThat(edges(GraphSpec.read(path))).containsExactly("Zoë|a", "Zoë|b");
        Files.write(path, "c,Zo\u00eb".getBytes(Charset.forName("windows-1252")), StandardOpenOption.APPEND);
        assertThatThrownBy(() -> GraphSpec.read(path)).hasMessageContainingAll("only partly UTF-8", "Save all of it");
    }

    @Test
    void readsGzipUnderAnyName() throws IOException {
        Path path = folder.resolve("edges");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(path))) {
            out.write("a b\n".getBytes(UTF_8));
        }
        assertThat(edges(GraphSpec.read(path))).containsExactly("a|b");
    }

    @Test
    void dropsAndCountsLoopsAndRepeatsButKeepsTheirNodes() throws IOException {
        GraphSpec spec = read("a b\nb a\na b\nc c\nd e\ne f\nf d\n");
        Network graph = (Network) spec.build(0);
        List<String> notes = List.of(
                "dropped 1 self-loop and 2 repeated or reversed edges",
                "found 3 components, among them 1 isolated node; the largest has 3 nodes");
        assertThat(graph.info())
                .isEqualTo(new GraphInfo(
                        6, 4, 3, 1, 3, 8 / 6.0, 0, 2, 8 / 5.0, 14 / 5.0, 3.5 / 5, 1, 2, null, null, Map.of(), notes));
        assertThat(graph.label(graph.components().anchor())).isEqualTo("d");
        assertThat(graph.isPeriodic()).isTrue();
        assertThat(edges(spec.largestComponent())).containsExactly("d|e", "d|f", "e|f");
        assertThat(read("c c\nd e\ne f\nf d\n").build(0).isPeriodic()).isFalse();
    }

    @Test
    void konectDeclaresNodesAndNumbersTwoSidesApart() throws IOException {
        assertThat(edges(read("% sym unweighted\n% 1 3 3\n1 3\n"))).containsExactly("1|3", "2");
        assertThat(edges(read("% bip unweighted\n% 2 2 2\n1 1\n2 1\n"))).containsExactly("L1|R1", "R1|L2", "R2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            0 1 0/0 0 1/0 1 0                  ; `format`  ; 'format': 'edges'   ; 0|1
            a,b,c/0,2,0/2,0,1/0,1,0            ; `format`  ; 'format': 'matrix'  ; a|b b|c
            a,0,2,0/b,2,0,1/c,0,1,0            ; `format`  ; 'format': 'matrix'  ; a|b b|c
            0,0,1,0/1,1,0,1/2,0,1,0            ; `format`  ; 'format': 'matrix'  ; 0|1 1|2
            0,Ann,x/1,Bo,x/2,Bo,y              ; `columns` ; 'columns': '2,3'    ; Ann|x x|Bo Bo|y
            1 2 3/2 3/3                        ; `format`  ; 'format': 'adjlist' ; 1|2 1|3 2|3
            0,5,6/1,6,7/2,7,5                  ; `columns` ; 'columns': '2,3'    ; 5|6 5|7 6|7
            a pp b/b pp c/c pp d               ; `columns` ; 'columns': [1, 3]   ; a|b b|c c|d
            wer,wen/Ann,Bo/Bo,Cy/Cy,Di         ; `header`  ; 'header': true      ; Ann|Bo Bo|Cy Cy|Di
            wer,wen/Ann,Bo/Bo,Cy/Cy,Di         ; `header`  ; 'header': false     ; wer|wen Ann|Bo Bo|Cy Cy|Di
            4 6/1 2/1 3/1 4/2 3/2 4/3 4        ; `header`  ; 'header': true      ; 1|2 1|3 1|4 2|3 2|4 3|4
            1,2/2,3/3,NA                       ; `format`  ; 'format': 'edges'   ; 1|2 2|3 3|NA
            """)
    void whatIsInDoubtNamesTheOptionThatSettlesIt(String lines, String option, String settled, String expected)
            throws IOException {
        String text = lines.replace('/', '\n');
        assertThatThrownBy(() -> read(text)).isInstanceOf(InputException.class).hasMessageContaining(option);
        assertThat(edges(read(text, settled))).containsExactly(expected.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0 1 0/1 0 1/0 1 0                                      ; 0|1 1|2     ; adjacency matrix
            a,b,c/0,1,0/1,0,1/0,1,0                                ; a|b b|c     ; adjacency matrix
            kind,x,y/p,a,b/q,b,c/p,c,a                             ; a|b a|c b|c ; columns 2 and 3
            timestamp,caller,callee,duration/5,1,2,30/9,2,3,10     ; 1|2 2|3     ; columns 2 and 3
            wave,a,b/-,id,id/1,5,6/1,6,7/2,7,8 ; 5|6 6|7 7|8 ; columns 2 and 3
            x,#b/#b,c                                              ; x|#b #b|c   ; first line 2
            1 2/2 3/#3 4/3 1                                       ; 1|2 1|3 2|3 ; first line 3
            """)
    void theLikelyReadingIsTakenAndSaid(String lines, String expected, String note) throws IOException {
        GraphSpec graph = read(lines.replace('/', '\n'));
        assertThat(edges(graph)).containsExactly(expected.split(" ", -1));
        assertThat(graph.notes()).anyMatch(said -> said.contains(note));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",a,b,c/a,0,1,0/b,1,0,0/c,0,0,0",
                ",V1,V2,V3/a,0,1,0/b,1,0,0/c,0,0,0",
                "V1 V2 V3/a 0 1 0/b 1 0 0/c 0 0 0",
                ",a,b,c/a,False,True,False/b,True,False,False/c,False,False,False",
                ",a,b,c/a,NA,2,NA/b,2,NA,NA/c,NA,NA,NA",
                "name;a;b;c/a;;1;/b;1;;/c;;;"
            })
    void aMatrixWithNamesOnBothSidesIsNotInDoubt(String lines) throws IOException {
        assertThat(edges(read(lines.replace('/', '\n')))).containsExactly("a|b", "c");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 2/3/4 5                             | line 2: an edge needs two node labels
            '# nothing'                           | no edges
            time,i,j                              | no edges
            1 1                                   | no edges between different nodes
            a,"b                                  | never closed
            a,"b/c,"d                             | line 1: text follows a closing quotation mark
            (0, 0) (0, 1) {}/(0, 1) (1, 1) {}     | would be cut in two
            Ann Lee x {}/Bo Ek x {}               | labels may have spaces
            Ann Lee x/Ann Lee y/Bo Ek x           | labels may have spaces
            1 2/2 {}/3 {}                         | multiline adjacency list
            1,1,2,2,3,4,5,6/2,3,3,4,5,6,7,8       | an edge in each column
            a,b,1/a,c,0.0/a,d,0.0/b,c,1/b,d,1/c,d,1 | a matrix in long form
            ,c,a,b/a,0,0,1/b,1,1,0/c,0,0,1/all,1,1,2 | may be an adjacency matrix
            New York Boston/Boston Rome/Rome Oslo | labels may have spaces
            from,to,w/a,b,1/Total,,1              | line 3: an edge needs two node labels
            1,2/#REF!,2                           | line 2: a spreadsheet's error
            1500;2/1,500;3                        | both the labels '1,500' and '1500'
            ,a,b,c,Remarks/x,1,0,1,good/y,0,1,1,bad | columns of numbers may be a matrix
            ,a,b,c,d/x,1,0,0,0/y,0,1,1,0/z,0,1,0,1/Total,1,2,1,1 | the last row, 'Total', holds the sums
            ,a,b,c,Sum/x,1,0,0,1/y,0,1,1,2/z,0,1,0,1 | the last column, 'Sum', holds the sums
            ,a,b,c,All/a,0,1,0,1/b,1,0,1,2/c,0,1,0,1/All,1,2,1,4 | the last row, 'All', holds the sums
            source,weight/a,1/b,2                 | Set `columns`
            digraph G {/a -> b/}                  | Graphviz DOT
            '{"nodes": []}'                       | JSON
            """)
    void badFilesNameTheLineAndTheCause(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("edges.txt", cause);
    }
}
