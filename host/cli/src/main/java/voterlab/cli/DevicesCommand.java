package voterlab.cli;

import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import voterlab.engine.gpu.Accelerator;
import voterlab.engine.gpu.Accelerators;
import voterlab.input.Json;
import voterlab.input.Numbers;

@Command(
        name = "devices",
        description = "List the devices of the tornado engine, or say what is missing.",
        footer = "%nExample:%n  voterlab devices")
final class DevicesCommand implements Runnable {
    @Option(names = "--json", description = "Print one JSON list.")
    private boolean json;

    @Override
    public void run() {
        Accelerators found = Accelerators.present();
        if (json) {
            System.out.println(Json.tree(found.infos()));
        } else {
            System.out.println(
                    "cpu engine: " + Numbers.count(Runtime.getRuntime().availableProcessors(), "core"));
            for (Accelerator.Info info : found.infos()) {
                System.out.printf(
                        Locale.ROOT,
                        "tornado engine: --device %s, type %s, %s, %.1f GB%n",
                        info,
                        info.isGpu() && info.integrated() ? "gpu (integrated)" : info.type(),
                        Numbers.count(info.computeUnits(), "compute unit"),
                        (double) info.memory() / 1e9);
            }
        }
        if (found.engines().isEmpty()) {
            (json ? System.err : System.out).println("tornado engine: no device. " + found.missing());
        }
    }
}
