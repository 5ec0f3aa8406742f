package voterlab.tornado;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import uk.ac.manchester.tornado.api.TornadoBackend;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.TornadoTargetDevice;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;
import voterlab.engine.gpu.Accelerator;
import voterlab.engine.ticks.Buffers;

/** Lists TornadoVM's devices. */
public final class TornadoFinder implements Accelerator.Finder {
    /** TornadoVM tells this only in its description of a device. */
    private static final Pattern UNIFIED = Pattern.compile("(?i)unified memory\\s*:\\s*true");

    /** Without it, its compiler may stop inlining at its thousandth step, and then hangs or makes a program that does not compile. */
    private static final String INLINING_LIMIT = "jdk.graal.MethodInlineBailoutLimit";

    /** For the service loader. */
    public TornadoFinder() {}

    private record Found(Accelerator.Info info, TornadoDevice device) implements Accelerator {
        @Override
        public Mirror mirror(Buffers buffers) {
            return new TornadoMirror(device, info, buffers);
        }
    }

    @Override
    public List<Accelerator> find() {
        if (!"0".equals(System.getProperty(INLINING_LIMIT))) {
            throw new IllegalStateException("the JVM must be started with -D" + INLINING_LIMIT + "=0");
        }
        // TornadoVM reads these once, when it starts. A kernel that does not compile must not run on the JVM instead.
        System.setProperty("tornado.recover.bailout", "False");
        System.setProperty("tornado.compiler.fullInlining", "True");
        // Batches are sized to the device, so TornadoVM's own cap of 4 GB would only be in the way.
        System.setProperty("tornado.device.memory", "1024GB");

        // It clears lists of so many events before every launch, and a task graph here has a few dozen.
        System.setProperty("tornado.max.events", "1024");
        NativeOutput.toStandardError();
        TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
        List<Accelerator> found = new ArrayList<>();
        for (int b = 0; b < runtime.getNumBackends(); b++) {
            TornadoBackend backend = runtime.getBackend(b);
            for (int d = 0; d < backend.getNumDevices(); d++) {
                TornadoDevice device = backend.getDevice(d);
                TornadoTargetDevice physical = device.getPhysicalDevice();
                Matcher unified = UNIFIED.matcher(String.valueOf(physical.getDeviceInfo()));
                Accelerator.Info info = new Accelerator.Info(
                        b + ":" + d,
                        physical.getDeviceName().strip(),
                        device.getDeviceType().name().toLowerCase(Locale.ROOT),
                        backend.getName().replace("Driver", ""),
                        Math.max(1, physical.getDeviceMaxComputeUnits()),
                        device.getMaxGlobalMemory(),
                        device.getMaxAllocMemory(),
                        unified.find());
                found.add(new Found(info, device));
            }
        }
        return found;
    }
}
