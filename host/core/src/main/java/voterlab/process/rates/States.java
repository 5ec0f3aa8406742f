package voterlab.process.rates;

import java.util.Arrays;
import java.util.stream.Stream;
import voterlab.measurements.Observation;

/**
 * Numbers the states of {@link Rates}. A node has one of the user's <em>own</em> states, which shows an opinion, and a type. Types that
 * have the same rates are of one <em>kind</em>, and a state of the table is an own state together with a kind.
 *
 * <p>The low bits of its number are the opinion that it shows, so some numbers stand for no state. Where nothing is hidden, the
 * number is just the opinion. Results keep a node as its <em>cell</em>: its own state, plus its type times the own states. Immutable.
 */
public final class States {
    private final int[] shows;
    private final int[] kindOfType;
    private final int opinions;
    private final int kinds;
    private final int mask;

    /** By own state, plus kind times the own states. */
    private final int[] numbers;

    /** The inverse of that, with -1 for a number that is not used. */
    private final int[] places;

    /** By opinion. */
    private final int[][] showing;

    public States(int[] shows, int[] kindOfType) {
        this.shows = shows;
        this.kindOfType = kindOfType;
        opinions = Arrays.stream(shows).max().orElseThrow() + 1;
        kinds = Arrays.stream(kindOfType).max().orElseThrow() + 1;
        int round = Integer.highestOneBit(2 * opinions - 1);
        numbers = new int[kinds * shows.length];
        int[] used = new int[opinions];
        boolean hides = false;
        for (int place = 0; place < numbers.length; place++) {
            int opinion = shows[place % shows.length];
            numbers[place] = opinion + round * used[opinion]++;
            hides |= numbers[place] != place || place >= opinions;
        }
        mask = hides ? round - 1 : -1;
        places = new int[Arrays.stream(numbers).max().orElseThrow() + 1];
        Arrays.fill(places, -1);
        showing = new int[opinions][];
        Arrays.setAll(showing, opinion -> new int[used[opinion]]);
        for (int place = 0; place < numbers.length; place++) {
            places[numbers[place]] = place;
            showing[shows(numbers[place])][numbers[place] / round] = numbers[place];
        }
    }

    /** One more than the highest number. */
    public int count() {
        return places.length;
    }

    public int opinions() {
        return opinions;
    }

    public int ownStates() {
        return shows.length;
    }

    /** At least 1. */
    public int types() {
        return kindOfType.length;
    }

    public int kinds() {
        return kinds;
    }

    /** Whether a state is more than its opinion. */
    public boolean hides() {
        return mask != -1;
    }

    /** The bits of a number that are its opinion. */
    public int mask() {
        return mask;
    }

    public boolean exists(int state) {
        return places[state] >= 0;
    }

    public int shows(int state) {
        return state & mask;
    }

    /** In rising order. It must not be changed. */
    public int[] showing(int opinion) {
        return showing[opinion];
    }

    public int own(int state) {
        return places[state] % shows.length;
    }

    public int kind(int state) {
        return places[state] / shows.length;
    }

    public int ofKind(int own, int kind) {
        return numbers[own + kind * shows.length];
    }

    public int of(int own, int type) {
        return ofKind(own, kindOfType[type]);
    }

    public int cells() {
        return shows.length * types();
    }

    public int cell(int state, int type) {
        return own(state) + type * shows.length;
    }

    public int ofCell(int cell) {
        return of(cell % shows.length, cell / shows.length);
    }

    /** Whether the counts of the states are enough for those of each type. */
    public boolean tellTypes() {
        return kinds == types();
    }

    /** Fills in what follows from the nodes in each state. That is their counts by type only if they {@link #tellTypes}. */
    public void observe(int[] counts, Observation into) {
        if (!hides() && into.byType.length + into.states.length == 0) {
            System.arraycopy(counts, 0, into.counts, 0, opinions);
            return;
        }
        Stream.of(into.counts, into.states, into.byType).forEach(array -> Arrays.fill(array, 0));
        for (int place = 0; place < numbers.length; place++) {
            into.counts[shows(numbers[place])] += counts[numbers[place]];
            if (into.states.length > 0) {
                into.states[place % shows.length] += counts[numbers[place]];
            }
        }
        for (int cell = 0; cell < cells() && tellTypes() && into.byType.length > 0; cell++) {
            into.byType[placeByType(cell)] += counts[ofCell(cell)];
        }
    }

    /** The same from the nodes in each cell. */
    public void observeCells(int[] byCell, Observation into) {
        observe(ofCells(byCell), into);
        Arrays.fill(into.byType, 0);
        for (int cell = 0; cell < byCell.length && into.byType.length > 0; cell++) {
            into.byType[placeByType(cell)] += byCell[cell];
        }
    }

    /** The nodes in each state. */
    public int[] ofCells(int[] byCell) {
        int[] counts = new int[count()];
        for (int cell = 0; cell < byCell.length; cell++) {
            counts[ofCell(cell)] += byCell[cell];
        }
        return counts;
    }

    /** Where a cell counts in {@link Observation#byType}. */
    public int placeByType(int cell) {
        return cell / shows.length * opinions + shows[cell % shows.length];
    }
}
