package voterlab.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/** Windows-1252, except where the bytes are UTF-8. A file that was pieced together from both then keeps its labels. */
final class MixedCharset extends Charset {
    private static final String WINDOWS = windows();

    MixedCharset() {
        super("x-windows-1252-or-UTF-8", new String[0]);
    }

    /** By byte. The five that it leaves undefined stay apart, as control characters. */
    private static String windows() {
        StringBuilder chars = new StringBuilder();
        for (int code = 0; code < 256; code++) {
            String one = new String(new byte[] {(byte) code}, Charset.forName("windows-1252"));
            chars.append(one.equals("\uFFFD") ? (char) code : one.charAt(0));
        }
        return chars.toString();
    }

    @Override
    public boolean contains(Charset other) {
        return UTF_8.contains(other);
    }

    @Override
    public CharsetEncoder newEncoder() {
        throw new UnsupportedOperationException("It is only for reading");
    }

    @Override
    public CharsetDecoder newDecoder() {
        CharsetDecoder strict = UTF_8.newDecoder();
        return new CharsetDecoder(this, 1, 1) {
            @Override
            protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
                CoderResult result = strict.decode(in, out, false);
                while (result.isError() && out.hasRemaining()) {
                    out.put(WINDOWS.charAt(in.get() & 0xff));
                    result = strict.decode(in, out, false);
                }
                return result.isError() ? CoderResult.OVERFLOW : result;
            }
        };
    }
}
