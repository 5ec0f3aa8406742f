package voterlab.plot;

import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import voterlab.input.ScratchFolders;

/** The one typeface, which comes with voterlab. */
final class Fonts {
    private static final Font FACE = load();
    static final Font TITLE = FACE.deriveFont(13f);
    static final Font LABEL = FACE.deriveFont(13f);
    static final Font SMALL = FACE.deriveFont(11.5f);

    private Fonts() {}

    private static Font load() {
        try (InputStream file = Fonts.class.getResourceAsStream("/net/sf/jasperreports/fonts/dejavu/DejaVuSans.ttf")) {
            System.setProperty("java.awt.headless", "true");
            // Java refuses to draw any text where it finds no system fonts, as on many clusters, unless it is given
            // a font configuration of its own. An empty one will do.
            if (System.getProperty("os.name").equals("Linux") && System.getProperty("sun.awt.fontconfig") == null) {
                Path folder = Files.createDirectories(ScratchFolders.next());
                Path empty = Files.writeString(
                        folder.resolve("fontconfig.properties"), "version=1\nsequence.allfonts=default\n");
                System.setProperty("sun.awt.fontconfig", empty.toString());
            }
            return Font.createFont(Font.TRUETYPE_FONT, Objects.requireNonNull(file));
        } catch (IOException | FontFormatException e) {
            throw new IllegalStateException("Cannot load the font", e);
        }
    }
}
