package voterlab.plot;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.commons.io.function.Uncheck;
import org.w3c.dom.Element;
import voterlab.input.OutputFile;

/** Something of a fixed size in points that can be drawn, and so be saved as PNG or SVG. */
interface Canvas {
    int PIXELS_PER_POINT = 2;

    Dimension size();

    void draw(Graphics2D graphics);

    private void drawOnWhite(Graphics2D graphics) {
        graphics.setPaint(Color.WHITE);
        graphics.fillRect(0, 0, size().width, size().height);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        draw(graphics);
    }

    /** As SVG if the name says so, and otherwise as PNG. */
    default void save(OutputFile file) {
        file.write(
                path -> Files.write(path, Picture.format(file.path()).equals("svg") ? svg().getBytes(UTF_8) : png()));
    }

    default BufferedImage image() {
        BufferedImage image = new BufferedImage(
                PIXELS_PER_POINT * size().width, PIXELS_PER_POINT * size().height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
        drawOnWhite(graphics);
        return image;
    }

    default byte[] png() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Uncheck.run(() -> ImageIO.write(image(), "png", bytes));
        return bytes.toByteArray();
    }

    /** Letters are drawn as outlines, so the file needs no font. */
    private String svg() {
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .getDOMImplementation()
                    .createDocument("http://www.w3.org/2000/svg", "svg", null));
            context.setPrecision(2);
            context.setComment(null);
            SVGGraphics2D graphics = new SVGGraphics2D(context, true);
            graphics.setSVGCanvasSize(size());
            drawOnWhite(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + size().width + " " + size().height);
            StringWriter text = new StringWriter();
            // Batik's own writer adds a DOCTYPE, which sends some XML readers to the network.
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(text));
            return text.toString();
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException(e);
        }
    }
}
