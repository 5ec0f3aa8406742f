package voterlab.graph.generators;

import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Recipe;

/** A square of nodes, numbered row by row, each linked to its four nearest. */
record SquareLattice(int side, boolean periodic) implements Generator {

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "lattice:n=10000", "periodic");
        int n = Generator.nodes(recipe.integer("n"));
        int periodic = recipe.has("periodic") ? recipe.integer("periodic") : 1;
        if (periodic != 0 && periodic != 1) {
            throw new InputException("periodic in " + text + " must be 1 or 0.");
        }
        int side = Math.max(2 + periodic, (int) Math.sqrt(n));
        if (side * side != n) {
            throw new InputException("A lattice needs n to be a square, and at least " + (periodic == 1 ? "9" : "4")
                    + ", such as " + side * side + " or " + (side + 1) * (side + 1) + "; not " + n + ".");
        }
        return new SquareLattice(side, periodic == 1);
    }

    @Override
    public int nodes() {
        return side * side;
    }

    @Override
    public double edges() {
        return 2.0 * nodes();
    }

    @Override
    public String recipe() {
        return "lattice:n=" + nodes() + (periodic ? "" : ",periodic=0");
    }

    @Override
    public boolean isRandom() {
        return false;
    }

    @Override
    public Network draw(UniformRandomProvider random) {
        NetworkBuilder builder = new NetworkBuilder((long) edges());
        for (int line = 0; line < side; line++) {
            for (int at = 0; at < (periodic ? side : side - 1); at++) {
                int next = (at + 1) % side;
                builder.add(line * side + at, line * side + next);
                builder.add(at * side + line, next * side + line);
            }
        }
        return builder.build(nodes());
    }
}
