package voterlab.mechanisms.own;

import java.lang.classfile.TypeKind;
import java.util.Optional;

/** The type of a value in a user's method: a kind, within so many sequences. */
record Type(Kind kind, int depth) {
    static final Type UNKNOWN = new Type(Kind.UNKNOWN, 0);
    static final Type NOTHING = new Type(Kind.NOTHING, 0);
    static final Type INT = new Type(Kind.INT, 0);
    static final Type FLOAT = new Type(Kind.FLOAT, 0);
    static final Type NUMBER = new Type(Kind.NUMBER, 0);
    static final Type TEXT = new Type(Kind.TEXT, 0);

    enum Kind {
        /** Not inferred yet, or the items of an empty list. */
        UNKNOWN("values"),
        /** That of a statement. */
        NOTHING("no value"),
        /** Booleans too. */
        INT("a whole number"),
        FLOAT("a float"),
        /** An int at some times and a float at others. It is held as a double, so as an int it must be within 2^53. */
        NUMBER("a number"),
        TEXT("a word");

        private final String words;

        Kind(String words) {
            this.words = words;
        }
    }

    boolean isNumeric() {
        return equals(INT) || equals(FLOAT) || equals(NUMBER);
    }

    /** The type that covers both, if one does. */
    Optional<Type> join(Type other) {
        if (equals(other) || (other.kind == Kind.UNKNOWN && other.depth <= depth)) {
            return Optional.of(this);
        }
        if (kind == Kind.UNKNOWN && depth <= other.depth) {
            return Optional.of(other);
        }
        boolean areNumbers = new Type(kind, 0).isNumeric() && new Type(other.kind, 0).isNumeric();
        return Optional.of(new Type(Kind.NUMBER, depth)).filter(_ -> areNumbers && depth == other.depth);
    }

    Type item() {
        return depth == 1 && kind == Kind.UNKNOWN ? NUMBER : new Type(kind, depth - 1);
    }

    /** Of a list that has such items. */
    Type list() {
        return new Type(isNumeric() ? Kind.NUMBER : kind, depth + 1);
    }

    /** What holds it in the JVM. */
    Class<?> carrier() {
        return depth > 0
                ? Sequence.class
                : switch (kind) {
                    case INT -> long.class;
                    case FLOAT, NUMBER -> double.class;
                    case TEXT -> String.class;
                    case UNKNOWN, NOTHING -> void.class;
                };
    }

    TypeKind slot() {
        return TypeKind.from(carrier());
    }

    @Override
    public String toString() {
        return depth == 0 ? kind.words : "a sequence" + " of sequences".repeat(depth - 1);
    }
}
