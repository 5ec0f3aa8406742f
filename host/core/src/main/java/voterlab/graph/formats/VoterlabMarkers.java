package voterlab.graph.formats;

/** How voterlab marks the edge tables that it writes, about which nothing need be guessed. */
public final class VoterlabMarkers {
    /** The first lines of an edge list. */
    public static final String UNDIRECTED = "# An undirected graph from voterlab, with one edge on each line";

    public static final String DIRECTED =
            "# A directed graph from voterlab, in which the second node of each line listens to the first";

    /** Starts a comment that declares a node without edges. */
    public static final String ISOLATED = "# isolated node: ";

    /** In the metadata of an Arrow table, with true or false. */
    public static final String DIRECTED_KEY = "voterlab.directed";

    /** There too, with the options that read its layers, hyperedges or contacts. */
    public static final String STRUCTURE_KEY = "voterlab.structure";

    private VoterlabMarkers() {}

    public static boolean start(String text) {
        return text.startsWith(UNDIRECTED) || text.startsWith(DIRECTED);
    }
}
