package voterlab.plot;

import java.awt.image.BufferedImage;
import java.io.OutputStream;
import java.nio.file.Files;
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
        IIOMetadataNode control = child(root, "GraphicControlExtension");
        control.setAttribute("disposalMethod", "none");
        control.setAttribute("userInputFlag", "FALSE");
        control.setAttribute("transparentColorFlag", "FALSE");
        control.setAttribute("transparentColorIndex", "0");
        control.setAttribute("delayTime", Integer.toString(delay));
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
