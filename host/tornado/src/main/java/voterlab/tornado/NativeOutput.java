package voterlab.tornado;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;

/** TornadoVM's native code prints a driver's errors to C's {@code stdout}, where they would corrupt {@code --json}. */
final class NativeOutput {
    /** Where glibc's {@code FILE} has its descriptor, on a 64-bit system. It is part of glibc's binary interface. */
    private static final int DESCRIPTOR = 112;

    private NativeOutput() {}

    /** Points that stream at standard error. Java writes to the descriptors themselves, and so is not affected. */
    @SuppressWarnings("restricted")
    static void toStandardError() {
        // Only glibc has this name for it.
        Linker.nativeLinker().defaultLookup().find("_IO_2_1_stdout_").ifPresent(stdout -> {
            MemorySegment file = stdout.reinterpret(DESCRIPTOR + JAVA_INT.byteSize());
            if (ADDRESS.byteSize() == Long.BYTES && file.get(JAVA_INT, DESCRIPTOR) == 1) {
                file.set(JAVA_INT, DESCRIPTOR, 2);
            }
        });
    }
}
