package voterlab.engine.gpu;

import java.lang.reflect.Array;
import java.util.List;
import voterlab.engine.ticks.Buffers;
import voterlab.kernels.Seal;

/** The host's side of the {@link Seal}: a mirror that notices when its device has lost a launch or a transfer. */
final class Audit implements Accelerator.Mirror {
    private static final int UNSEALED = -1;

    private final Accelerator.Info info;
    private final Accelerator.Mirror mirror;
    private final Buffers b;

    /** In the order of {@link Seal#SEALS}. */
    private final List<Object> sealed;

    private int count;
    private int stamp;

    Audit(Accelerator accelerator, Buffers buffers) {
        info = accelerator.info();
        mirror = accelerator.mirror(buffers);
        b = buffers;
        sealed = List.of(b.state, b.bits, b.streams, b.ledger, b.scratch, b.marks);
    }

    private static int last(Object array) {
        return Array.getLength(array) - 1;
    }

    @Override
    public void launch(int kernel, int threads) {
        for (int i = 0; i < sealed.size(); i++) {
            b.job[Seal.SEALS + i] = last(sealed.get(i));
        }
        b.job[Seal.STAMP] = ++stamp;
        if (threads > 0) {
            count = Seal.next(count, stamp, b.ledger[last(b.ledger) - 1]);
            mirror.launch(kernel, threads);
        }
    }

    @Override
    public void send(Buffers.Part part) {
        // The device counts on from the scratch, which only a start sends. So a new count shows that the start has
        // arrived.
        count = part == Buffers.Part.START ? Seal.next(count, 0, 0) : count;
        sealed.forEach(array -> Array.setInt(array, last(array), count));
        if (b.sent(part).contains(b.ledger)) {
            b.ledger[last(b.ledger) - 1] = ++stamp;
        }
        mirror.send(part);
    }

    @Override
    public void fetch(Buffers.Part part) {
        b.written(part).forEach(array -> Array.setInt(array, last(array), UNSEALED));
        mirror.fetch(part);
        if (b.written(part).stream().anyMatch(array -> Array.getLong(array, last(array)) != count)) {
            throw new DeviceException(
                    "The device " + info + " has lost a launch or a transfer, and its driver may have printed why. "
                            + "Runs that were finished or saved in `out` are kept: go on with `resume`, on this or another `engine`.");
        }
    }

    @Override
    public void close() {
        mirror.close();
    }
}
