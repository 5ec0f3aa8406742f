package voterlab.graph.formats;

/** Stops a reader that has come to directions or weights which are to be kept. The file is then read again, with these options. */
@SuppressWarnings("serial") // It is never stored.
public final class ReadAgainException extends RuntimeException {

    public final EdgeOptions options;

    ReadAgainException(EdgeOptions options) {
        super(null, null, false, false);
        this.options = options;
    }
}
