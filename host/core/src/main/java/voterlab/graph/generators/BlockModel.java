package voterlab.graph.generators;

import static voterlab.input.InputException.unless;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import voterlab.graph.network.Network;
import voterlab.graph.network.NetworkBuilder;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.Recipe;

/**
 * A stochastic block model. The nodes are numbered block by block.
 *
 * @param chances of an edge within a block and between two, or for every pair of blocks row by row
 */
record BlockModel(List<Integer> sizes, List<Double> chances) {
    private static final int MAX_BLOCKS = 10_000;

    static Generator parse(String text) {
        Recipe recipe = new Recipe(text, "sbm:sizes=500/500,p=0.014/0.002", "seed");
        List<Integer> sizes = recipe.list("sizes").stream()
                .map(size -> Numbers.integer(size, "Each of the sizes"))
                .toList();
        List<Double> chances = recipe.list("p").stream()
                .map(p -> Generator.chance(Numbers.real(p, "Each p")))
                .toList();
        int blocks = sizes.size();
        boolean fits = blocks <= MAX_BLOCKS && sizes.stream().noneMatch(size -> size < 1);
        unless(fits, "A block model takes up to " + MAX_BLOCKS + " blocks, each of at least one node.");
        int n = Generator.nodes(sizes.stream().mapToLong(size -> size).sum());
        BlockModel model = new BlockModel(sizes, chances);
        if ((chances.size() != 2 && chances.size() != blocks * blocks)
                || IntStream.range(0, blocks)
                        .anyMatch(a -> IntStream.range(0, a).anyMatch(b -> model.chance(a, b) != model.chance(b, a)))) {
            throw new InputException("p must be two chances, within and between the blocks, or a symmetric matrix of "
                    + blocks + " by " + blocks + ".");
        }
        String spelled = "sbm:sizes=" + Numbers.slashed(sizes.stream()) + ",p="
                + Numbers.slashed(chances.stream().map(Numbers::spell));
        return new Generator(spelled, n, model.edges(), true, random -> model.draw(n, random));
    }

    private double chance(int a, int b) {
        return chances.get(chances.size() == 2 ? (a == b ? 0 : 1) : a * sizes.size() + b);
    }

    private double edges() {
        double ends = 0;
        for (int a = 0; a < sizes.size(); a++) {
            for (int b = 0; b < sizes.size(); b++) {
                ends += chance(a, b) * sizes.get(a) * sizes.get(b);
            }
        }
        return ends / 2;
    }

    private Network draw(int nodes, UniformRandomProvider random) {
        NetworkBuilder builder = new NetworkBuilder((long) edges());
        for (int a = 0, rows = 0; a < sizes.size(); rows += sizes.get(a++)) {
            ErdosRenyi.linkWithin(rows, sizes.get(a), chance(a, a), random, builder);
            for (int b = 0, columns = 0; b < a; columns += sizes.get(b++)) {
                int width = sizes.get(b);
                long pairs = chance(a, b) > 0 ? (long) sizes.get(a) * width : 0;
                double logAbsent = StrictMath.log1p(-chance(a, b));
                for (long pair = -1; pairs > 0 && (pair += ErdosRenyi.step(logAbsent, random)) < pairs; ) {
                    builder.add(rows + (int) (pair / width), columns + (int) (pair % width));
                }
            }
        }
        return builder.build(nodes);
    }
}
