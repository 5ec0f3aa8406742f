package voterlab.random;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import voterlab.kernels.Streams;
import voterlab.kernels.Xoshiro;

/** The 64-bit key of a family of {@link Streams}: a hash of the seed and of what is being drawn. */
public record Key(int low, int high) {
    public static Key of(long seed, String subject) {
        ByteBuffer hash = ByteBuffer.wrap(sha256().digest((seed + " " + subject).getBytes(UTF_8)));
        return new Key(hash.getInt(), hash.getInt());
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /** One of the host's streams. */
    public RestorableUniformRandomProvider stream(int stream, int owner) {
        long[] state = new long[Xoshiro.WORDS];
        for (int word = 0; word < state.length; word++) {
            state[word] = Streams.seed(low, high, stream, owner, 0, word);
        }
        return new XoShiRo256PlusPlus(state);
    }
}
