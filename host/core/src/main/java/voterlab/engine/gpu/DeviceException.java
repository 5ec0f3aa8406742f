package voterlab.engine.gpu;

/** A device failed, or gave a wrong answer. The message says how, and needs no stack trace. */
public final class DeviceException extends RuntimeException {
    public DeviceException(String message) {
        super(message);
    }

    public DeviceException(String message, Throwable cause) {
        super(message + ": " + reason(cause), cause);
    }

    /** The innermost cause, on one line. */
    static String reason(Throwable failure) {
        Throwable cause = failure.getCause();
        String text = cause != null ? reason(cause) : failure.toString();
        return text.replaceAll("\u001b\\[[0-9;]*m", "").replaceAll("\\s+", " ").strip();
    }
}
