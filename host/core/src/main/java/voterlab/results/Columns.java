package voterlab.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

    /** x_0, x_1 and so on, for the prefix x. */
    static List<String> perOpinion(String prefix, Experiment experiment) {
        return IntStream.range(0, experiment.opinions())
                .mapToObj(a -> prefix + "_" + a)
                .toList();
    }

    /** The link densities in the order of {@link Observation#pairLinks}. */
    static List<Field> pairs(Experiment experiment) {
        List<Field> fields = new ArrayList<>();
        for (int high = 1; fields.size() < experiment.pairs(); high++) {
            for (int low = 0; low < high; low++) {
                fields.add(real("rho_" + low + "_" + high));
            }
        }
        return fields;
    }
}
