package voterlab.kernels.vector;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The processor's widest vectors. The JIT makes instructions of them only because they are constants. */
public final class Species {
    public static final VectorSpecies<Long> LONG = LongVector.SPECIES_PREFERRED;
    public static final VectorSpecies<Integer> INT = IntVector.SPECIES_PREFERRED;

    public static final VectorSpecies<Byte> BYTE = ByteVector.SPECIES_PREFERRED;

    public static final int LONGS = LONG.length();
    public static final int INTS = INT.length();

    public static final int BYTES = BYTE.length();

    private Species() {}
}
