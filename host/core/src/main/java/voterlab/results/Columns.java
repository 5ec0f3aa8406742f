package voterlab.results;

import java.util.List;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import voterlab.model.Experiment;

/** The kinds of column that the tables have. */
final class Columns {
    private Columns() {}

    static Field real(String name) {
        return Field.nullable(name, new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE));
    }

    static Field int32(String name) {
        return Field.nullable(name, new ArrowType.Int(32, true));
    }

    static Field int64(String name) {
        return Field.nullable(name, new ArrowType.Int(64, true));
    }

    static Field text(String name) {
        return Field.nullable(name, ArrowType.Utf8.INSTANCE);
    }

    static Field list(String name, Field item) {
        return new Field(name, FieldType.nullable(ArrowType.List.INSTANCE), List.of(item));
    }

    static List<Field> pairs(Experiment experiment) {
        return Names.pairs(experiment.pairs()).stream().map(Columns::real).toList();
    }
}
