package voterlab.plot;

import static java.util.Map.entry;

import java.awt.image.BufferedImage;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.IntFunction;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import voterlab.input.OutputFile;

/** Writes pictures as a GIF that shows them in turn, for ever. */
final class Animation {
    /** In hundredths of a second: the whole, and the bounds for one frame. */
    private static final int LENGTH = 600;

    private static final int SHORTEST = 4;
    private static final int LONGEST = 60;

    private Animation() {}

    static void save(int frames, IntFunction<Canvas> frame, OutputFile file) {
        file.write(path -> {
            ImageWriter writer = ImageIO.getImageWritersByFormatName("gif").next();
            try (OutputStream bytes = Files.newOutputStream(path);
                    ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
                writer.setOutput(out);
                writer.prepareWriteSequence(null);
                for (int number = 0; number < frames; number++) {
                    BufferedImage image = frame.apply(number).image();
                    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
                    metadata.mergeTree(
                            metadata.getNativeMetadataFormatName(),
                            timing(metadata, Math.clamp(LENGTH / frames, SHORTEST, LONGEST), number == 0));
                    writer.writeToSequence(new IIOImage(image, null, metadata), null);
                }
                writer.endWriteSequence();
            } finally {
                writer.dispose();
            }
        });
    }

    private static IIOMetadataNode timing(IIOMetadata metadata, int delay, boolean isFirst) {
        IIOMetadataNode root = new IIOMetadataNode(metadata.getNativeMetadataFormatName());
        Map.ofEntries(
                        entry("disposalMethod", "none"),
                        entry("userInputFlag", "FALSE"),
                        entry("transparentColorFlag", "FALSE"),
                        entry("transparentColorIndex", "0"),
                        entry("delayTime", Integer.toString(delay)))
                .forEach(child(root, "GraphicControlExtension")::setAttribute);
        if (isFirst) {
            IIOMetadataNode loop = child(child(root, "ApplicationExtensions"), "ApplicationExtension");
            loop.setAttribute("applicationID", "NETSCAPE");
            loop.setAttribute("authenticationCode", "2.0");
            loop.setUserObject(new byte[] {1, 0, 0});
        }
        return root;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
        return (IIOMetadataNode) parent.appendChild(new IIOMetadataNode(name));
    }
}
