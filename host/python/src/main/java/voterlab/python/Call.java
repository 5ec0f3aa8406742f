package voterlab.python;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import voterlab.engine.gpu.DeviceException;
import voterlab.input.InputException;

/**
 * A request being answered on a thread of its own. Python polls it, and so stays free to raise KeyboardInterrupt. The
 * reply has either a {@code value}, or the name of an {@code error} and its {@code message}. Any {@code warning} comes before it.
 */
final class Call {
    static final String WARNING = "warning";

    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration GRACE = Duration.ofMillis(400);

    /** A new thread takes a fresh stretch of the heap, and touching that costs more than a small request. */
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("voterlab-call").factory());

    private final CountDownLatch ended = new CountDownLatch(1);
    private final BlockingQueue<Map<String, Object>> replies = new LinkedBlockingQueue<>();

    /** The one that is at work on it. */
    private @Nullable Thread thread;

    private boolean cancelled;

    /** The work is given a way to warn. */
    Call(Function<Consumer<String>, Object> work) {
        THREADS.execute(() -> {
            try {
                takeUp(Thread.currentThread());
                replies.add(attempt(() -> work.apply(text -> replies.add(Map.of(WARNING, text)))));
            } finally {
                takeUp(null);
                ended.countDown();
            }
        });
    }

    private synchronized void takeUp(@Nullable Thread worker) {
        thread = worker;
        if (cancelled && worker != null) {
            worker.interrupt();
        }
    }

    private static Map<String, Object> attempt(Supplier<Object> work) {
        try {
            return Map.of("value", work.get());
        } catch (InputException | InvalidPathException e) {
            String kind = e.getCause() instanceof NoSuchFileException
                    ? "FileNotFoundError"
                    : e.getCause() instanceof IOException ? "OSError" : "InputError";
            return Map.of("error", kind, "message", String.valueOf(e.getMessage()));
        } catch (DeviceException e) {
            return Map.of("error", "RuntimeError", "message", String.valueOf(e.getMessage()));
        } catch (OutOfMemoryError _) {
            return Map.of(
                    "error", "MemoryError", "message", "Raise Java's limit with VOTERLAB_JAVA_OPTS=-Xmx16g, say.");
        } catch (RuntimeException | Error e) {
            return Map.of("error", "RuntimeError", "message", "A bug in voterlab: " + e);
        }
    }

    /** The next warning or else the reply, or null if there is none after a short wait. */
    @Nullable
    Map<String, Object> poll() {
        try {
            return replies.poll(POLL.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
            return null;
        }
    }

    /** Stops the work, and gives it a moment to clean up. Does nothing once it has finished. */
    void cancel() {
        synchronized (this) {
            cancelled = true;
            takeUp(thread);
        }
        await(GRACE);
    }

    /** Waits until the work has ended, and so has let go of its folder. */
    void join() {
        await(Duration.ofDays(1));
    }

    private void await(Duration limit) {
        try {
            boolean _ = ended.await(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
    }
}
