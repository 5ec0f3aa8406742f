package voterlab.engine.cpu;

import voterlab.kernels.vector.SlicedVectors;

/** Finds out whether the Vector API can be used, and loads it where the JVM was started without it. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    /** The longs in a vector, or 1 where the scalar kernels are to be used. */
    static final int WORDS = load() ? SlicedVectors.WORDS : 1;

    private VectorModule() {}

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
