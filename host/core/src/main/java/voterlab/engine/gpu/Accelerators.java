package voterlab.engine.gpu;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import voterlab.input.InputException;

/** The devices of this machine, or why there are none. They are looked for once, on first use. */
public record Accelerators(List<GpuEngine> engines, String missing) {
    private static final class Holder {
        static final Accelerators FOUND = search();
    }

    public static Accelerators present() {
        return Holder.FOUND;
    }

    private static Accelerators search() {
        String noSdk = "TornadoVM is not set up. Install its SDK 5.2.0-jdk25 and set TORNADOVM_HOME.";
        try {
            return ServiceLoader.load(Accelerator.Finder.class, Accelerators.class.getClassLoader())
                    .findFirst()
                    .map(finder -> of(finder.find()))
                    .orElseGet(() -> new Accelerators(List.of(), System.getProperty("voterlab.sdkFault", noSdk)));
        } catch (RuntimeException | LinkageError | ServiceConfigurationError e) {
            return new Accelerators(List.of(), noDriver(" (" + DeviceException.reason(e) + ")"));
        }
    }

    /** Those of TornadoVM's devices that can run the kernels. */
    public static Accelerators of(List<? extends Accelerator> found) {
        List<GpuEngine> engines = found.stream()
                .filter(device -> !device.info().hasBackend("ptx"))
                .map(GpuEngine::new)
                .toList();
        String ptx =
                "TornadoVM's PTX back end is not used, because NVIDIA's assembler rejects its code. Use its CUDA back end.";
        return new Accelerators(engines, engines.size() < found.size() ? ptx : engines.isEmpty() ? noDriver("") : "");
    }

    private static String noDriver(String detail) {
        return "TornadoVM found no device" + detail
                + ". Install the driver for the SDK's back end: NVIDIA's for CUDA, or your GPU's for OpenCL.";
    }

    public List<Accelerator.Info> infos() {
        return engines.stream().map(GpuEngine::info).toList();
    }

    /** The discrete GPU with the most memory, or else an integrated one. An NVIDIA card is taken through CUDA, if it is there both ways. */
    public Optional<GpuEngine> bestGpu() {
        return engines.stream()
                .filter(engine -> engine.info().isGpu())
                .max(Comparator.comparing((GpuEngine engine) -> !engine.info().integrated())
                        .thenComparing(engine -> engine.info().hasBackend("cuda"))
                        .thenComparingLong(engine -> engine.info().memory()));
    }

    /** The device with this id; or for null the best GPU, or else the first device. */
    public GpuEngine pick(@Nullable String wanted) {
        InputException.unless(!engines.isEmpty(), "The tornado engine has no device to run on: " + missing);
        if (wanted == null) {
            return bestGpu().orElse(engines.getFirst());
        }
        String present = infos().stream().map(Object::toString).collect(Collectors.joining(", and "));
        String absent = "There is no `device` '" + wanted + "'. There is " + present + (". " + missing).strip();
        Stream<GpuEngine> named =
                engines.stream().filter(engine -> engine.info().id().equals(wanted));
        return named.findFirst().orElseThrow(() -> new InputException(absent));
    }
}
