package voterlab.graph.formats.structured;

import static voterlab.graph.formats.structured.DeclaredNodes.MAX_DEPTH;

import java.io.FilterReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.MissingResourceException;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import voterlab.input.Numbers;
import voterlab.input.TextFile;

/** Goes through an XML file within the limits. It reads no DTD, so it resolves no entity but XML's own five. */
final class XmlEvents {
    private XmlEvents() {}

    static void read(TextFile file, XmlGraph listener) throws IOException {
        List<String> path = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        try (BoundedReader in = new BoundedReader(file)) {
            XMLStreamReader xml = factory().createXMLStreamReader(in);
            while (xml.hasNext()) {
                int event = xml.next();
                int line = xml.getLocation().getLineNumber() + in.linesSkipped;
                if (event == XMLStreamConstants.START_ELEMENT) {
                    file.require(
                            path.size() < MAX_DEPTH, line, "elements are nested more than " + MAX_DEPTH + " deep.");
                    listener.text(text);
                    listener.start(xml.getLocalName(), path, xml, line);
                    path.add(xml.getLocalName());
                } else if (event == XMLStreamConstants.END_ELEMENT) {
                    listener.text(text);
                    path.removeLast();
                    listener.end(xml.getLocalName(), path);
                } else {
                    boolean isText = event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA;
                    text.append(isText ? xml.getText() : "");
                    continue;
                }
                text.setLength(0);
                in.sinceTag = 0;
            }
        } catch (XMLStreamException e) {
            String reason = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            int line = e.getLocation() == null ? 0 : e.getLocation().getLineNumber();
            throw file.error(line, "this is not well-formed XML: " + reason.replaceAll("[\\s`]+", " "));
        } catch (MissingResourceException e) {
            // The JDK has no words for some faults inside a DOCTYPE.
            throw file.error("this is not well-formed XML: " + e.getKey() + ".");
        }
    }

    private static XMLInputFactory factory() {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        // The JDK's own limits count every &amp; in a large file, and without a DTD nothing can expand.
        for (String limit : List.of("totalEntitySizeLimit", "maxGeneralEntitySizeLimit", "maxElementDepth")) {
            factory.setProperty("jdk.xml." + limit, 0);
        }
        return factory;
    }

    /** Skips blank lines before the declaration, and bounds what the parser may take in between two tags. */
    private static final class BoundedReader extends FilterReader {
        private final TextFile file;
        private int linesSkipped;
        private long sinceTag;

        BoundedReader(TextFile file) throws IOException {
            super(file.open());
            this.file = file;
            int c;
            do {
                in.mark(1);
                c = in.read();
                linesSkipped += c == '\n' ? 1 : 0;
            } while (c >= 0 && Character.isWhitespace(c));
            in.reset();
        }

        @Override
        public int read(char[] chars, int offset, int length) throws IOException {
            int count = in.read(chars, offset, length);
            sinceTag += count;
            if (sinceTag > TextFile.MAX_LINE) {
                throw file.error(
                        "a tag or a text has more than " + Numbers.count(TextFile.MAX_LINE, "character") + ".");
            }
            return count;
        }
    }
}
