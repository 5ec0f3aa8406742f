package voterlab.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import voterlab.graph.formats.GraphWriter;
import voterlab.input.OutputFile;

@Command(
        name = "graph-save",
        description = "Write a graph to a file, or convert one.",
        footer = "%nExample:%n  voterlab graph-save ws:n=1000,k=6,p=0.1,seed=1 --out ring.graphml")
final class GraphSaveCommand implements Runnable {
    @Parameters(paramLabel = "G", description = Main.GRAPH_HELP + " A random graph needs seed=S.")
    private String graph = "";

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description =
                    "Ends in .txt, .csv, .tsv, .mtx, .graphml, .gexf, .gml, .net or .arrow, and then perhaps .gz.")
    private String out = "";

    @Option(names = "--overwrite", description = "Replace that file.")
    private boolean overwrite;

    @Mixin
    private GraphOptions options;

    @Override
    public void run() {
        OutputFile file = new OutputFile(Path.of(out), overwrite);
        GraphWriter.write(options.parseAloud(graph).build(0), file);
        System.err.println("voterlab: wrote " + out);
    }
}
