package voterlab.results.columns;

import java.util.List;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import voterlab.measurements.Names;

/** The kinds of column that the tables have. */
public final class Columns {
    private Columns() {}

    public static Field real(String name) {
        return Field.nullable(name, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE));
    }

    static Field int16(String name) {
        return Field.nullable(name, new ArrowType.Int(16, true));
    }

    public static Field int32(String name) {
        return Field.nullable(name, new ArrowType.Int(32, true));
    }

    static Field int64(String name) {
        return Field.nullable(name, new ArrowType.Int(64, true));
    }

    public static Field text(String name) {
        return Field.nullable(name, ArrowType.Utf8.INSTANCE);
    }

    static Field list(String name, Field item) {
        return new Field(name, FieldType.nullable(ArrowType.List.INSTANCE), List.of(item));
    }

    static Field flag(String name) {
        return Field.nullable(name, ArrowType.Bool.INSTANCE);
    }

    static Field binary(String name) {
        return Field.nullable(name, ArrowType.Binary.INSTANCE);
    }

    static List<Field> pairs(Layout layout) {
        return Names.pairs(layout.pairs()).stream().map(Columns::real).toList();
    }
}
