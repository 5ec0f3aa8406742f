package voterlab.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;
import voterlab.input.InputException;
import voterlab.input.Numbers;
import voterlab.model.Experiment;
import voterlab.model.sweeps.Sweep;

/** Refuses to keep more states than the disk can hold, before any run is made. */
final class DiskSpace {
    private DiskSpace() {}

    /** The journal and the table each have one copy of them, and {@code copies} are still to be written. */
    static void require(Sweep sweep, Path folder, double copies) throws IOException {
        double bytes = 0;
        for (Sweep.Point point : sweep.points()) {
            Experiment one = point.experiment();
            int runs = one.states() ? sweep.sureRuns(point, one.runs()) : 0;
            bytes += (double) Short.BYTES * one.graph().nodes() * one.samples() * runs;
        }
        if (bytes == 0) {
            return;
        }
        Path existing = Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElseThrow();
        double free = (double) Files.getFileStore(existing).getUsableSpace();
        if (bytes * copies > free) {
            throw new InputException("The `states` take " + Numbers.show(bytes / 1e9, 3)
                    + " GB, and twice that while they are written, but the disk of " + existing + " has "
                    + Numbers.show(free / 1e9, 3) + " GB free. Ask for fewer `runs` or `times`.");
        }
    }
}
