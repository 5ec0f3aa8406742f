package voterlab.graph.generators;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Recipe;

/** A square or a cube of nodes, numbered row by row and layer by layer, each linked to its nearest. */
record Lattice(int dimensions, int side, boolean periodic) implements Generator {
    static Generator square(String text) {
        return parse(text, 2, "lattice:n=10000");
    }

    static Generator cubic(String text) {
        return parse(text, 3, "cubic:n=8000");
    }

    private static Generator parse(String text, int dimensions, String example) {
        Recipe recipe = new Recipe(text, example, "periodic");
        int n = Generator.nodes(recipe.integer("n"));
        int periodic = recipe.has("periodic") ? recipe.integer("periodic") : 1;
        if (periodic != 0 && periodic != 1) {
            throw new InputException("periodic in " + text + " must be 1 or 0.");
        }
        int side = Math.max(2 + periodic, (int) (dimensions == 2 ? Math.sqrt(n) : Math.cbrt(n)));
        if (Math.powExact(side, dimensions) != n) {
            throw new InputException(
                    "A lattice needs n to be a " + (dimensions == 2 ? "square" : "cube") + ", and at least "
                            + Math.powExact(2 + periodic, dimensions) + ", such as " + Math.powExact(side, dimensions)
                            + " or " + Math.powExact(side + 1, dimensions) + "; not " + n + ".");
        }
        return new Lattice(dimensions, side, periodic == 1);
    }

    @Override
    public int nodes() {
        return Math.powExact(side, dimensions);
    }

    @Override
    public double edges() {
        return (double) dimensions * nodes();
    }

    @Override
    public String recipe() {
        return (dimensions == 2 ? "lattice" : "cubic") + ":n=" + nodes() + (periodic ? "" : ",periodic=0");
    }

    @Override
    public boolean isRandom() {
        return false;
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        int nodes = nodes();
        NetworkBuilder builder = new NetworkBuilder((long) edges());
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
