package voterlab.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static voterlab.graph.Graphs.edges;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import voterlab.input.InputException;
import voterlab.input.Memory;
import voterlab.input.TextFile;

/** The formats that declare their nodes. Every file is named so that only its content can tell. */
class FormatsTest {
    @TempDir
    Path folder;

    private GraphSpec read(String text) throws IOException {
        return Graphs.read(folder.resolve("graph.dat"), text, "'directed': false, 'weights': false");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%%MatrixMarket matrix coordinate pattern symmetric\n% remark\n4 4 2\n2 1\n3 2\n",
                "%MatrixMarket MATRIX Coordinate real general\n4 4 4\n1 2 0.5\n2 1 0.5\n2 3 -1e-3\n1 4 0.0\n",
                "%%MatrixMarket matrix array integer symmetric\n4 4\n0\n1\n0\n0\n0\n1\n0\n0\n0\n0\n",
                "*Vertices 4\n*Arcs\n1 2 3.5\n*Edges\n2 3\n",
                "% remark\n*Network x\n*vertices 4\n*arcslist\n2 1 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
                "*VERTICES 4\n*Edgeslist\n1 2\n2 3\n4\n",
                "*Vertices 4\n*Matrix\n0 1 0 0\n0 0 1 0\n0 0\n0 0\n0 0 0 0\n",
                "Creator \"x\"\ngraph[node[id 4]node[id 1]node[id 2]node[id 3]edge[source 1 target 2]edge[target 2 source 3]]"
            })
    void numberedNodesAreAllKept(String text) throws IOException {
        assertThat(edges(read(text))).containsExactly("1|2", "2|3", "4");
    }

    @ParameterizedTest
    @ValueSource(strings = {"*Vertices 3\n1 \"São & Co\" 0.1 0.2\n2 b\n3 \"c\"\n*Edges\n1 2\n", """
        # remark
        graph [ directed 1
          edge [ source 7 target 8 weight 2 graphics [ point [ x 1 ] ] ]
          node [ id 7 label "S&atilde;o &#38; Co" ] node [ id 8 label "b" graphics [ id 1 ] ] node [ id 9 label "c" ] ]
        """, """
        <?xml version="1.0"?><!-- remark --><graphml><key id="d" for="node" attr.name="name"/><graph>
        <node id="São &amp; Co"><data key="d">x</data></node><node id="b"/><node id="c"/>
        <edge source="b" target="São &amp; Co"/></graph></graphml>
        """, """
        <g:graphml xmlns:g="g"><g:key id="d" for="node" attr.name="name"/><g:graph>
        <g:node id="n0"><g:data key="d">São &amp; Co</g:data></g:node><g:node id="n1"><g:data key="d"><![CDATA[b]]></g:data></g:node>
        <g:node id="n2"><g:data key="y"><Shape><NodeLabel>c<Model/></NodeLabel></Shape></g:data></g:node>
        <g:edge source="n0" target="n1"/></g:graph></g:graphml>
        """, """

        <?xml version="1.0"?><gexf><graph><nodes><node id="5" label="São &amp; Co"/><node id="1" label="b"/><node id="3" label="c"/></nodes>
        <edges><edge source="5" target="1" weight="2"/></edges></graph></gexf>
        """})
    void nodesGetTheirNames(String text) throws IOException {
        assertThat(edges(read(text))).containsExactly("São & Co|b", "c");
    }

    @Test
    void repeatedLabelsNeverMergeNodes() throws IOException {
        String text =
                "graph [ node [ id 1 label \"a\" town \"x\" ] node [ id 2 label \"a\" town \"y\" ] edge [ source 1 target 2 ] ]";
        assertThat(edges(read(text))).containsExactly("1|2");
        assertThat(edges(Graphs.read(folder.resolve("towns"), text, "'labels': 'town'")))
                .containsExactly("x|y");
    }

    @Test
    void aTwoModeMatrixLinksTheModes() throws IOException {
        assertThat(edges(read("*Vertices 5 2\n*Matrix\n1 0 0\n0 1 1\n"))).containsExactly("1|3", "2|4", "2|5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            %%MatrixMarket matrix coordinate;3 3 2;1 2        | calls for 2 entries, but it has 1
            %%MatrixMarket matrix coordinate;3 4 1;1 2        | line 2: an adjacency matrix must be square
            %%MatrixMarket matrix coordinate;3 3 1;0 2        | line 3: the nodes are numbered from 1 to 3
            %%MatrixMarket matrix coordinate;2000000000 2000000000 1;1 2 | up to 10^9
            *Vertices 999999999;*Edges;1 2                    | needs about 64 GB
            *Vertices 2;*Edges;1 3                            | line 3: the nodes are numbered from 1 to 2
            *Vertices 2;*Matrix;0 1;1                         | ends after 3 of its 4 cells
            *Vertices 2;*Links;1 2                            | line 2: '*Links' is no section
            graph [;node [ id 1 ];node [ id 1 ] ]             | line 3: the node '1' is declared twice
            graph [;node [ id 1 ];edge [ source 1 target 2 ] ] | line 3: an edge names the node '2'
            graph [;node [ id 1 ];edge [ source 1             | line 3: the [ here is never closed
            graph [ node [ id 1 ] ]                           | no edges
            <graphml><graph>;<edge source="a"/>               | line 2: an edge has no target
            <graphml><graph>;<node id="a">;</graph>           | line 3: this is not well-formed XML
            <graphml><graph/>;<graph/></graphml>              | line 2: a second graph
            <graphml><graph><hyperedge/></graph></graphml>    | hyperedge
            <?xml version="1.0"?><svg/>                       | neither GraphML nor GEXF
            """)
    void aMalformedFileGetsItsNameTheLineAndTheCause(String lines, String cause) {
        assumeTrue(!cause.contains("GB") || Memory.heap() < 64e9, "this machine has the memory");
        assertThatThrownBy(() -> read(lines.replace(';', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("graph.dat", cause);
    }

    @Test
    void xmlResolvesNoEntityAndReadsNoDtd() throws IOException {
        String other = Files.writeString(folder.resolve("other.txt"), "elsewhere")
                .toUri()
                .toString();
        String body = "<graphml><graph><desc>%s</desc><edge source='a' target='b'/></graph></graphml>";
        assertThat(edges(read("<!DOCTYPE graphml SYSTEM '" + other + "'>" + body.formatted(""))))
                .containsExactly("a|b");
        for (String entity : List.of("SYSTEM '" + other + "'", "'inside'")) {
            assertThatThrownBy(() -> read("<!DOCTYPE graphml [<!ENTITY e " + entity + ">]>" + body.formatted("&e;")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("entity");
        }
    }

    @Test
    void nestingAndLengthHaveLimits() {
        String long1 = "x".repeat(TextFile.MAX_LINE + 100_000);
        Map.of(
                        "graph [ " + "a [ ".repeat(5000), "nested more than 100 deep",
                        "<graphml>" + "<a>".repeat(5000), "nested more than 100 deep",
                        "a " + long1, "16,777,216 characters",
                        "graph [ a \"" + long1, "16,777,216 characters",
                        "<graphml a='" + long1, "16,777,216 characters")
                .forEach((text, cause) -> assertThatThrownBy(() -> read(text)).hasMessageContaining(cause));
    }

    @Test
    @Tag("long")
    void aFileThatUnpacksBeyondReasonIsRefused() throws IOException {
        Path part = folder.resolve("part.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(part))) {
            out.write("\n".repeat(1 << 24).getBytes(java.nio.charset.StandardCharsets.UTF_8));
        }
        Path whole = folder.resolve("whole.gz");
        try (OutputStream out = Files.newOutputStream(whole)) {
            for (int copy = 0; copy < 65; copy++) {
                Files.copy(part, out);
            }
        }
        assertThatThrownBy(() -> GraphSpec.read(whole)).hasMessageContaining("unpacks to more than 1 GB");
    }
}
