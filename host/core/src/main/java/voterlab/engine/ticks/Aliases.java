package voterlab.engine.ticks;

import java.util.Arrays;
import voterlab.kernels.Rule;

/** Vose's way to make the table of Walker's alias method, which picks an item in proportion to its weight. */
final class Aliases {
    private Aliases() {}

    /** For each item the threshold for keeping its place, and how far off the item is that it otherwise gives it to. */
    static int[] of(double[] weights) {
        double mean = Arrays.stream(weights).average().orElse(0);
        double[] held = Arrays.stream(weights).map(weight -> weight / mean).toArray();
        // The items that hold too little fill the list from its start, and the others from its end.
        int[] list = new int[weights.length];
        int poor = 0;
        int rich = list.length;
        for (int item = 0; item < list.length; item++) {
            list[held[item] < 1 ? poor++ : --rich] = item;
        }
        int[] table = new int[2 * weights.length];
        while (poor > 0 && rich < list.length) {
            int item = list[--poor];
            int donor = list[rich];
            table[2 * item] = (int) Math.round(held[item] * Rule.ONE);
            table[2 * item + 1] = donor - item;
            held[donor] -= 1 - held[item];
            if (held[donor] < 1) {
                list[poor++] = donor;
                rich++;
            }
        }
        return table;
    }
}
