package voterlab.observables;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;
import voterlab.input.InputException;

/**
 * Carries numbers to a stream or back from one. Both go through the same calls, each of which writes its argument or
 * reads into it, so a class describes its state once.
 */
public final class StateCodec {
    /** The format that this release stores results in. */
    public static final int FORMAT = 3;

    /** Starts a stream of any format after the first, and is followed by the format's number. */
    private static final byte[] MARK = "voterlab".getBytes(US_ASCII);

    private static final int CHUNK = 1 << 13;

    private final @Nullable DataOutputStream out;
    private final DataInputStream in;
    private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK);

    private int format = 1;

    private StateCodec(@Nullable DataOutputStream out, InputStream in) {
        this.out = out;
        this.in = new DataInputStream(in);
    }

    public static StateCodec writing(OutputStream out) {
        StateCodec codec = new StateCodec(new DataOutputStream(out), InputStream.nullInputStream());
        codec.whole(ByteBuffer.wrap(MARK).getLong());
        codec.format = codec.integer(FORMAT);
        return codec;
    }

    public static StateCodec reading(InputStream in) {
        PushbackInputStream stream = new PushbackInputStream(in, MARK.length);
        StateCodec codec = new StateCodec(null, stream);
        byte[] first = Uncheck.apply(stream::readNBytes, MARK.length);
        if (Arrays.equals(first, MARK)) {
            codec.format = codec.integer(0);
        } else {
            Uncheck.run(() -> stream.unread(first));
        }
        InputException.unless(
                codec.format <= FORMAT,
                "This work is stored in format " + codec.format
                        + ", which is newer than this voterlab. Upgrade voterlab.");
        return codec;
    }

    /** Of what is being read or written. */
    public int format() {
        return format;
    }

    /** None of them may have a space. */
    public List<String> names(List<String> names) {
        return List.of(new String(bytes(String.join(" ", names).getBytes(US_ASCII)), US_ASCII).split(" ", -1));
    }

    public long whole(long value) {
        try {
            if (out == null) {
                return in.readLong();
            }
            out.writeLong(value);
            return value;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public int integer(int value) {
        return (int) whole(value);
    }

    public boolean flag(boolean value) {
        return whole(value ? 1 : 0) == 1;
    }

    public double real(double value) {
        return Double.longBitsToDouble(whole(Double.doubleToRawLongBits(value)));
    }

    /** With its length. */
    public byte[] bytes(byte[] value) {
        byte[] bytes = Arrays.copyOf(value, integer(value.length));
        carry(bytes, 0, bytes.length, Byte.BYTES);
        return bytes;
    }

    public void shorts(short[] array) {
        carry(array, 0, array.length, Short.BYTES);
    }

    public void ints(int[] array, int from, int to) {
        carry(array, from, to, Integer.BYTES);
    }

    public void longs(long[] array, int from, int to) {
        carry(array, from, to, Long.BYTES);
    }

    public void doubles(double[] array, int from, int to) {
        carry(array, from, to, Double.BYTES);
    }

    /** Part of an array whose items have so many bytes. */
    private void carry(Object array, int from, int to, int size) {
        try {
            for (int at = from, count; at < to; at += count) {
                count = Math.min(CHUNK / size, to - at);
                if (out != null) {
                    put(array, at, count);
                    out.write(buffer.array(), 0, count * size);
                } else {
                    in.readFully(buffer.array(), 0, count * size);
                    get(array, at, count);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void put(Object array, int at, int count) {
        switch (array) {
            case short[] items -> buffer.asShortBuffer().put(items, at, count);
            case int[] items -> buffer.asIntBuffer().put(items, at, count);
            case long[] items -> buffer.asLongBuffer().put(items, at, count);
            case double[] items -> buffer.asDoubleBuffer().put(items, at, count);
            default -> buffer.put(0, (byte[]) array, at, count);
        }
    }

    private void get(Object array, int at, int count) {
        switch (array) {
            case short[] items -> buffer.asShortBuffer().get(items, at, count);
            case int[] items -> buffer.asIntBuffer().get(items, at, count);
            case long[] items -> buffer.asLongBuffer().get(items, at, count);
            case double[] items -> buffer.asDoubleBuffer().get(items, at, count);
            default -> buffer.get(0, (byte[]) array, at, count);
        }
    }
}
