package voterlab.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Threads that do an engine's work, and waiting for them in a way that an interrupt can end. */
public final class Workers {
    public static final long POLL_MILLIS = 100;

    private Workers() {}

    public static ExecutorService pool(int threads) {
        return Executors.newFixedThreadPool(
                threads, Thread.ofPlatform().name("voterlab-", 0).daemon().factory());
    }

    /** Waits for up to {@link #POLL_MILLIS}, and gives null if nothing came. */
    public interface Poll<T> {
        @Nullable
        T get() throws InterruptedException, ExecutionException;
    }

    /** Waits for a task as the other {@code await} does. */
    public static <T> T await(Future<T> task, Runnable pulse) {
        Poll<T> poll = () -> {
            try {
                return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException _) {
                return null;
            }
        };
        return await(poll, pulse);
    }

    /** Polls until something comes, and throws what the worker threw. {@code pulse} runs before each poll. */
    public static <T> T await(Poll<T> poll, Runnable pulse) {
        try {
            while (!Thread.interrupted()) {
                pulse.run();
                T value = poll.get();
                if (value != null) {
                    return value;
                }
            }
        } catch (InterruptedException _) {
            // The same as an interrupt between polls.
        } catch (ExecutionException e) {
            switch (e.getCause()) {
                case Error error -> throw error;
                case IOException failure -> throw new UncheckedIOException(failure);
                case RuntimeException cause -> throw cause;
                case null, default -> throw new IllegalStateException(e);
            }
        }
        Thread.currentThread().interrupt();
        throw new CancellationException("The simulation was interrupted");
    }
}
