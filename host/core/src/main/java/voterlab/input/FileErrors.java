package voterlab.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** Puts failures of the file system into words. */
public final class FileErrors {
    private FileErrors() {}

    public static InputException unreadable(Path file, IOException cause) {
        return new InputException("Cannot read " + file + ": " + reason(cause) + ".", cause);
    }

    public static InputException unwritable(Path folder, IOException cause) {
        return new InputException("Cannot write to " + folder + ": " + reason(cause) + ".", cause);
    }

    public static String reason(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "no such file or folder";
            case AccessDeniedException _ -> "permission denied";
            case FileAlreadyExistsException e -> e.getFile() + " is in the way";
            case FileSystemException e when e.getReason() != null -> e.getReason();
            case CharacterCodingException _ -> "it is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8";
            case EOFException _ -> "it is cut short";
            case ZipException _ -> "its gzip packing is damaged";
            default -> String.valueOf(failure.getMessage());
        };
    }
}
