package voterlab.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.apache.commons.io.function.Uncheck;
import voterlab.input.Json;

/**
 * Answers the package under CPython, over standard input and output, one request at a time. Each line in is a request, or
 * is empty to cancel the one before. Each line out that starts with {@link #MARK} has a reply, a warning, or text to {@code print}.
 * It ends with its input or its parent.
 */
public final class Server {
    /** Sets the messages apart from what native code may print. */
    private static final String MARK = "\u001e";
    /** As Python's json has them: NaN and Infinity are numbers, and strings are of any length. */
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .streamReadConstraints(Json.ANY_LENGTH)
            .build());

    private final PrintStream out = System.out;
    private final Session session = new Session();
    private final BlockingQueue<Call> calls = new LinkedBlockingQueue<>();

    private Server() {}

    public static void serve() throws IOException {
        Server server = new Server();
        PrintStream forwarded = new PrintStream(server.new Forwarded(), true, UTF_8);
        System.setOut(forwarded);
        System.setErr(forwarded);
        // A process that the parent has forked may keep the input open after the parent has died.
        ProcessHandle.current().parent().ifPresent(parent -> {
            Future<Void> _ = parent.onExit().thenRun(() -> System.exit(0));
        });
        Thread.ofPlatform().daemon().name("voterlab-replies").start(server::reply);
        server.listen(new BufferedReader(new InputStreamReader(System.in, UTF_8)));
    }

    /** Answers what a short script would ask, so that the JVM can cache what that loads. */
    public static void rehearse() {
        Server server = new Server();
        Object graph = server.value("{'action': 'graph', 'text': 'er:n=100,k=4,seed=1'}")
                .path("handle");
        JsonNode result = server.value(
                "{'action': 'simulate', 'settings': {}, 'experiment': {'q': 0.8, 'times': [0, 1], 'graph': '', 'graph_options': {'handle': "
                        + graph + "}}}");
        server.value("{'action': 'summary', 'result': " + result.path("handle") + "}");
    }

    private JsonNode value(String request) {
        Call call = start(request.replace('\'', '"'));
        call.join();
        Map<String, Object> reply = Objects.requireNonNull(call.poll());
        send(reply);
        return JSON.valueToTree(Objects.requireNonNull(reply.get("value"), reply.toString()));
    }

    private void listen(BufferedReader in) throws IOException {
        Call last = null;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            if (last != null && line.isEmpty()) {
                last.cancel();
            } else if (!line.isEmpty()) {
                if (last != null) {
                    last.join();
                }
                last = start(line);
                calls.add(last);
            }
        }
    }

    private Call start(String line) {
        return new Call(warnings -> session.answer(Uncheck.get(() -> JSON.readTree(line)), warnings));
    }

    /** Every request gets one reply, in order, even if it was cancelled. */
    private void reply() {
        try {
            while (true) {
                Call call = calls.take();
                for (boolean answered = false; !answered; ) {
                    Map<String, Object> message = call.poll();
                    if (message != null) {
                        send(message);
                        answered = !message.containsKey(Call.WARNING);
                    }
                }
            }
        } catch (InterruptedException | OutOfMemoryError _) {
            // Python would wait for ever, and is better told that the JVM has ended.
            System.exit(1);
        }
    }

    private void send(Map<String, Object> message) {
        out.println("\n" + MARK + Uncheck.get(() -> JSON.writeValueAsString(message)));
    }

    private final class Forwarded extends ByteArrayOutputStream {
        @Override
        public synchronized void flush() {
            if (size() > 0) {
                send(Map.of("print", toString(UTF_8)));
                reset();
            }
        }
    }
}
