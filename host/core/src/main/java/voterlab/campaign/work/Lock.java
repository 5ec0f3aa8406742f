package voterlab.campaign.work;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** A lock on a file, which the system lets go of however its process ends. */
public final class Lock implements Closeable {
    /** Closing any channel to a file drops the process's lock on it, so the files held here must not be opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();
    /** {@link #isHeld} takes a lock for a moment, so one refusal means little. */
    private static final int TRIES = 10;

    private static final long PAUSE_NANOS = 30_000_000;

    private final Path path;
    private final FileChannel channel;

    private Lock(Path path, FileChannel channel) {
        this.path = path;
        this.channel = channel;
    }

    /** Empty if another has it. */
    public static Optional<Lock> take(Path file, boolean shared) throws IOException {
        return take(file, shared, TRIES);
    }

    public static boolean isHeld(Path file) throws IOException {
        if (!Files.exists(file)) {
            return false;
        }
        try (Lock lock = take(file, true, 1).orElse(null)) {
            return lock == null;
        }
    }

    private static Optional<Lock> take(Path file, boolean shared, int tries) throws IOException {
        Path path = Objects.requireNonNull(file.toAbsolutePath().getParent())
                .toRealPath()
                .resolve(file.getFileName());
        if (!HELD.add(path)) {
            return Optional.empty();
        }
        Lock lock;
        try {
            lock = new Lock(path, FileChannel.open(path, CREATE, READ, WRITE));
        } catch (IOException e) {
            HELD.remove(path);
            throw e;
        }
        for (int attempt = 1; !lock.tryOnce(shared); attempt++) {
            if (attempt == tries) {
                lock.close();
                return Optional.empty();
            }
            LockSupport.parkNanos(PAUSE_NANOS);
        }
        return Optional.of(lock);
    }

    private boolean tryOnce(boolean shared) {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, shared) != null;
        } catch (IOException _) {
            // Some clusters' file systems have no locks, and the work must go on there too.
            return true;
        }
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            HELD.remove(path);
        }
    }
}
