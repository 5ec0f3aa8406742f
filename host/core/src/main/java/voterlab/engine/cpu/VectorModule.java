package voterlab.engine.cpu;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.ToIntFunction;
import voterlab.kernels.vector.Species;

/** Finds out whether the Vector API can be used, and loads it where the JVM was started without it. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    /** The width of a vector, or 0 where the scalar kernels are to be used. */
    static final int BITS = isCompiled() && load() ? Species.LONGS * Long.SIZE : 0;

    private VectorModule() {}

    /**
     * Where the JIT has no instruction for an operation, the Vector API emulates it a hundred times slower than scalar
     * code. It has all that the variants need with C2 and AVX2. Other processors have not been measured.
     */
    private static boolean isCompiled() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            ToIntFunction<String> number =
                    flag -> Integer.parseInt(jvm.getVMOption(flag).getValue());
            return jvm.getVMOption("UseCompiler").getValue().equals("true")
                    && number.applyAsInt("TieredStopAtLevel") == 4
                    && number.applyAsInt("UseAVX") >= 2
                    && number.applyAsInt("MaxVectorSize") >= 16;
        } catch (IllegalArgumentException _) {
            return false;
        }
    }

    /**
     * With --add-modules the JVM prints a warning that no flag silences, so the launcher leaves it out and exports the
     * JDK's own means of loading a module late.
     */
    private static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException _) {
            return false;
        }
    }
}
