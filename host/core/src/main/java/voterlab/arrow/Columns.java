package voterlab.arrow;

import java.util.List;
import java.util.stream.Stream;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;

/** The kinds of column that the tables have. */
public final class Columns {
    private Columns() {}

    public static Field real(String name) {
        return Field.nullable(name, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE));
    }

    public static Field int16(String name) {
        return Field.nullable(name, new ArrowType.Int(16, true));
    }

    public static Field int32(String name) {
        return Field.nullable(name, new ArrowType.Int(32, true));
    }

    public static Field int64(String name) {
        return Field.nullable(name, new ArrowType.Int(64, true));
    }

    public static Field text(String name) {
        return Field.nullable(name, ArrowType.Utf8.INSTANCE);
    }

    public static Field list(String name, Field item) {
        return new Field(name, FieldType.nullable(ArrowType.List.INSTANCE), List.of(item));
    }

    public static Field flag(String name) {
        return Field.nullable(name, ArrowType.Bool.INSTANCE);
    }

    public static Field binary(String name) {
        return Field.nullable(name, ArrowType.Binary.INSTANCE);
    }

    /** Each estimate, followed by its standard error. */
    public static List<Field> estimates(List<String> names) {
        return names.stream()
                .flatMap(name -> Stream.of(real(name), real(name + "_sem")))
                .toList();
    }
}
