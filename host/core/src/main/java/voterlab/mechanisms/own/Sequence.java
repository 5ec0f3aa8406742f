package voterlab.mechanisms.own;

import static voterlab.mechanisms.own.Arithmetic.require;

import java.util.Arrays;
import java.util.function.LongFunction;

/** A sequence in a user's method. The type of its items tells which getter applies, and the caller checks the index. */
interface Sequence {
    long size();

    default long whole(long index) {
        throw new UnsupportedOperationException();
    }

    default double real(long index) {
        return Arithmetic.exact(whole(index));
    }

    /** A word or a sequence. */
    default Object object(long index) {
        throw new UnsupportedOperationException();
    }

    default boolean hasObjects() {
        return false;
    }

    /** An array that never changes. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Row(int[] nodes) implements Sequence {
        @Override
        public long size() {
            return nodes.length;
        }

        @Override
        public long whole(long index) {
            return nodes[(int) index];
        }
    }

    record Range(long start, long step, long size) implements Sequence {
        @Override
        public long whole(long index) {
            return start + step * index;
        }
    }

    /** All nodes but one, which are its neighbours on the complete graph. */
    record Others(int node, long size) implements Sequence {
        @Override
        public long whole(long index) {
            return index < node ? index : index + 1;
        }
    }

    /** Objects that are made when they are asked for. */
    record Computed(long size, LongFunction<Object> items) implements Sequence {
        @Override
        public Object object(long index) {
            return items.apply(index);
        }

        @Override
        public boolean hasObjects() {
            return true;
        }
    }

    /** A list or a tuple, of numbers or of objects. */
    final class Items implements Sequence {
        static final int MOST = 20_000_000;
        private static final String ONE_KIND =
                "this list was filled under another name. Fill it under one, with items of one kind";
        private static final Object[] NO_OBJECTS = {};

        double[] numbers = new double[4];
        Object[] objects = NO_OBJECTS;
        int size;
        boolean isConstant;

        @Override
        public long size() {
            return size;
        }

        @Override
        public double real(long index) {
            require(!hasObjects(), ONE_KIND);
            return numbers[(int) index];
        }

        @Override
        public Object object(long index) {
            require(hasObjects(), ONE_KIND);
            return objects[(int) index];
        }

        @Override
        public boolean hasObjects() {
            return objects.length > 0;
        }

        void add(double number) {
            require(!hasObjects(), ONE_KIND);
            numbers = size < numbers.length ? numbers : Arrays.copyOf(numbers, room());
            numbers[size++] = number;
        }

        void add(Object object) {
            require(hasObjects() || size == 0, ONE_KIND);
            objects = size < objects.length ? objects : Arrays.copyOf(objects, room());
            objects[size++] = object;
        }

        void addFrom(Sequence other, long index) {
            if (other.hasObjects()) {
                add(other.object(index));
            } else {
                add(other.real(index));
            }
        }

        private int room() {
            require(size < MOST, "a list can have up to 20 million items");
            return Math.min(MOST, 4 + 2 * size);
        }
    }
}
