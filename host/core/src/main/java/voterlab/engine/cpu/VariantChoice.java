package voterlab.engine.cpu;

import java.util.Optional;
import voterlab.engine.ticks.Vectors;

/** Decides, launch by launch, whether a program's vector variants stand in for its kernels. No result depends on it. */
interface VariantChoice {
    VariantChoice SCALAR = new VariantChoice() {};

    /** Empty for as long as the variants are not to be used at all. */
    default Optional<Vectors.Variants> variants() {
        return Optional.empty();
    }

    /** Runs a kernel that has no variant at hand. */
    default void run(Runnable scalar) {
        scalar.run();
    }

    default void run(int kernel, Runnable variant, Runnable scalar) {
        variant.run();
    }

    /** Whether the kernel's next launch may be a slow one, which should then be short. */
    default boolean mayBeSlow(int kernel) {
        return false;
    }
}
