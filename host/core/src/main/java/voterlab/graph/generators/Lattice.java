package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.Recipe;

/** A square or a cube of nodes, numbered row by row and layer by layer, each linked to its nearest. */
final class Lattice {
    private Lattice() {}

    static Generator parse(String text) {
        int dimensions = Recipe.word(text).equals("cubic") ? 3 : 2;
        Recipe recipe = new Recipe(text, dimensions == 2 ? "lattice:n=10000" : "cubic:n=8000", "periodic");
        int n = Generator.nodes(recipe.integer("n"));
        int periodic = recipe.has("periodic") ? recipe.integer("periodic") : 1;
        unless(periodic == 0 || periodic == 1, "periodic in " + text + " must be 1 or 0.");
        int side = Math.max(2 + periodic, (int) (dimensions == 2 ? Math.sqrt(n) : Math.cbrt(n)));
        unless(
                Math.powExact(side, dimensions) == n,
                "A lattice needs n to be a " + (dimensions == 2 ? "square" : "cube") + ", and at least "
                        + Math.powExact(2 + periodic, dimensions) + ", such as " + Math.powExact(side, dimensions)
                        + " or " + Math.powExact(side + 1, dimensions) + "; not " + n + ".");
        String spelled = recipe.word() + ":n=" + n + (periodic == 1 ? "" : ",periodic=0");
        return new Generator(
                spelled, n, (double) dimensions * n, false, _ -> build(n, dimensions, side, periodic == 1));
    }

    private static Network build(int nodes, int dimensions, int side, boolean periodic) {

        NetworkBuilder builder = new NetworkBuilder((long) dimensions * nodes);
        for (int stride = 1; stride < nodes; stride *= side) {
            for (int node = 0; node < nodes; node++) {
                if (node / stride % side < side - 1) {
                    builder.add(node, node + stride);
                } else if (periodic) {
                    builder.add(node, node - (side - 1) * stride);
                }
            }
        }
        return builder.build(nodes);
    }
}
