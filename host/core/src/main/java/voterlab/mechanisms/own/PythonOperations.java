package voterlab.mechanisms.own;

import static voterlab.mechanisms.own.Arithmetic.require;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.DoubleStream;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.input.TextFile;
import voterlab.progress.Interrupts;

/** The operations of Python that need a memory: lists, and powers. It also stops an event that does not end. Each public method is an operation of the tree. */
abstract class PythonOperations {
    /** An event may take so many steps. A turn of a for loop is one, and one of a while loop or a new item of a list is ten. */
    private static final long MOST_STEPS = 1_000_000_000;

    static final int COSTLY = 10;
    /** Ctrl-C is looked for after so many. */
    private static final int SLICE = 1 << 20;

    private static final int POWER_BITS = 12;
    private static final ThreadLocal<long[]> POWERS = ThreadLocal.withInitial(() -> new long[4 << POWER_BITS]);
    private static final ThreadLocal<double[]> SHARES = ThreadLocal.withInitial(
            () -> DoubleStream.generate(() -> Double.NaN).limit(2 << POWER_BITS).toArray());
    /** The values are kept with these bits flipped, so that an empty entry says rightly that 0 ** 0 is 1. */
    private static final long ONE = Double.doubleToRawLongBits(1);

    /** The place of the present line among the model's. */
    int line;
    /** Counts the events. */
    long event;

    /** The steps until the next look. */
    long fuel = SLICE;

    private long spent;
    private long spendingEvent;
    /** Base, exponent and value of recent powers. Shares of neighbours recur, and a power costs more than a whole update. */
    private final long[] powers = POWERS.get();
    /** By degree and count, an exponent and the power of the share. */
    private final double[] shares = SHARES.get();

    /** Counts some steps of the loop that starts on a line. */
    final void spend(long steps, int loop) {
        fuel -= steps;
        if (fuel < 0) {
            refuel(loop);
        }
    }

    private void refuel(int loop) {
        Interrupts.check();
        spent = (spendingEvent == event ? spent : 0) + SLICE - fuel;
        spendingEvent = event;
        fuel = SLICE;
        if (spent > MOST_STEPS) {
            line = loop;
            throw new InputException(
                    "this loop seems never to end. One event may take 10^9 steps, or 10^8 turns of a while loop");
        }
    }

    public final void fail(String problem) {
        throw new InputException(TextFile.shortened(problem, 300));
    }

    public final double pow(double a, double b) {
        long base = Double.doubleToRawLongBits(a);
        long exponent = Double.doubleToRawLongBits(b);
        long[] known = powers;
        int at = 4 * (int) (((base + (exponent >>> 7)) * 0x9e3779b97f4a7c15L) >>> -POWER_BITS);
        long value = known[at + 2];
        return known[at] == base && known[at + 1] == exponent
                ? Double.longBitsToDouble(value ^ ONE)
                : newPower(a, b, at);
    }

    /** (n/k)^q, which is the voter model's own rate. For small degrees it takes no division. */
    public final double powOfShare(long n, long k, double q) {
        if ((n | k) >>> 6 != 0) {
            return pow(Arithmetic.div(n, k), q);
        }
        int at = 2 * (int) (k << 6 | n);
        double value = shares[at + 1];
        return shares[at] == q ? value : newShare(n, k, q, at);
    }

    public final double powOfShare(double n, double k, double q) {
        return pow(Arithmetic.div(n, k), q);
    }

    private double newShare(long n, long k, double q, int at) {
        shares[at + 1] = pow(Arithmetic.div(n, k), q);
        shares[at] = q;
        return shares[at + 1];
    }

    private double newPower(double a, double b, int at) {
        double value = Arithmetic.power(a, b);
        powers[at] = Double.doubleToRawLongBits(a);
        powers[at + 1] = Double.doubleToRawLongBits(b);
        powers[at + 2] = Double.doubleToRawLongBits(value) ^ ONE;
        return value;
    }

    final double powMixed(double a, double b) {
        return Arithmetic.mixed(pow(a, b), a, b);
    }

    /** An index that may count from the end, as one from the start. */
    public final long place(long index, long size) {
        if (Long.compareUnsigned(index, size) < 0) {
            return index;
        }
        if (index >= size || index < -size) {
            throw new InputException("the index " + index + " is out of range for " + Numbers.count(size, "item"));
        }
        return index + size;
    }

    public final long size(Sequence items) {
        return items.size();
    }

    @Gives(depth = 1)
    public final Sequence range(long start, long stop, long step) {
        require(step != 0, "the step of a range cannot be 0");
        long span = Math.subtractExact(stop, start);
        return new Sequence.Range(start, step, Math.max(0, step == 1 ? span : Math.ceilDiv(span, step)));
    }

    @Gives(kind = Type.Kind.UNKNOWN, depth = 1)
    public final Sequence list() {
        return new Sequence.Items();
    }

    final Sequence.Items changed(Sequence list) {
        if (!(list instanceof Sequence.Items items) || items.isConstant) {
            throw new InputException("only a list that the method has made can change. Copy this one with list(...)");
        }
        spend(COSTLY, line);
        return items;
    }

    final void append(Sequence list, double number) {
        changed(list).add(number);
    }

    final void append(Sequence list, Object object) {
        changed(list).add(object);
    }

    final void put(Sequence list, long index, double number) {
        changed(list).numbers[(int) place(index, list.size())] = number;
    }

    final void put(Sequence list, long index, Object object) {
        changed(list).objects[(int) place(index, list.size())] = object;
    }

    public final void delete(Sequence list, long index) {
        Sequence.Items items = changed(list);
        Object array = items.hasObjects() ? items.objects : items.numbers;
        int at = (int) place(index, items.size);
        spend(items.size - at, line);
        System.arraycopy(array, at + 1, array, at, --items.size - at);
    }

    public final Sequence slice(Sequence items, long from, long to) {
        long size = items.size();
        return extend(
                new Sequence.Items(),
                items,
                Math.max(0, from < 0 ? from + size : from),
                Math.min(size, to < 0 ? to + size : to));
    }

    private Sequence.Items extend(Sequence.Items list, Sequence items, long from, long to) {
        for (long index = from; index < to; index++) {
            changed(list).addFrom(items, index);
        }
        return list;
    }

    public final Sequence add(Sequence first, Sequence second) {
        return extend(extend(new Sequence.Items(), first, 0, first.size()), second, 0, second.size());
    }

    public final Sequence mul(Sequence items, long times) {
        Sequence.Items list = new Sequence.Items();
        for (long time = 0; time < times && items.size() > 0; time++) {
            extend(list, items, 0, items.size());
        }
        return list;
    }

    public final Sequence mul(long times, Sequence items) {
        return mul(items, times);
    }

    /** The type of the sequence that an operation gives. Without this, it is a list of its operands' items. */
    @Retention(RetentionPolicy.RUNTIME)
    @interface Gives {
        Type.Kind kind() default Type.Kind.INT;

        int depth();
    }
}
