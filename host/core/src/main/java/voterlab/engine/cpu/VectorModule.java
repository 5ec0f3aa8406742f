package voterlab.engine.cpu;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.ToIntFunction;
import voterlab.kernels.vector.Species;

/** Finds out whether the Vector API can be used, and loads it where the JVM was started without it. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final int NARROWEST = 128;

    /** The width of a vector, or 0 where the JVM has none of at least 128 bits, or no C2 compiler to use them. */
    static final int BITS = width();

    private VectorModule() {}

    private static int width() {
        try {
            HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            ToIntFunction<String> number =
                    flag -> Integer.parseInt(jvm.getVMOption(flag).getValue());
            int bits = Byte.SIZE * number.applyAsInt("MaxVectorSize");
            if (System.getProperty("os.arch", "").matches("amd64|x86_64") && number.applyAsInt("UseAVX") < 2) {
                // The first AVX has wide vectors of floats only.
                bits = Math.min(bits, NARROWEST);
            }
            boolean compiled = jvm.getVMOption("UseCompiler").getValue().equals("true")
                    && number.applyAsInt("TieredStopAtLevel") == 4;
            return compiled && bits >= NARROWEST ? bits : 0;
        } catch (IllegalArgumentException _) {
            return 0;
        }
    }

    /** Loads the Vector API, which takes a few tenths of a second, and says whether it has vectors of that width. */
    static synchronized boolean isUsable() {
        return load() && Species.LONGS * Long.SIZE == BITS;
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
