package org.redalloc.io.internal.sheet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.util.XMLHelper;
import org.jspecify.annotations.Nullable;

/** Walks the elements of one part of a workbook, whatever their namespace. No external entity is ever read. */
final class XmlWalker {
    private static final int[] UTF_8_BOM = {0xEF, 0xBB, 0xBF};
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final XMLStreamReader reader;
    private int depth;

    /** Decodes the bytes itself, because the JDK's parser prints to the console when it meets a bad one. */
    XmlWalker(InputStream part) throws IOException, XMLStreamException {
        InputStream in = new BufferedInputStream(part);
        in.mark(1);
        int first = in.read();
        in.reset();
        in.skipNBytes(first == UTF_8_BOM[0] ? UTF_8_BOM.length : 0);
        Charset charset = first == 0xFE || first == 0xFF ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        reader = XMLHelper.newXMLInputFactory().createXMLStreamReader(new InputStreamReader(in, charset.newDecoder()));
    }

    /** Returns the depth of the present element, which is 1 for the root. */
    int depth() {
        return depth;
    }

    /** Moves to the next element inside the one at a depth, or else to that one's end. */
    boolean nextWithin(int outer) throws XMLStreamException {
        return nextWithin(outer, null);
    }

    /** Also collects the text that it passes. */
    boolean nextWithin(int outer, @Nullable StringBuilder passed) throws XMLStreamException {
        while (depth >= outer && reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                depth++;
                return true;
            }
            if (passed != null && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                passed.append(reader.getText());
            }
            depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
        }
        return false;
    }

    boolean is(String name) {
        return reader.isStartElement() && reader.getLocalName().equals(name);
    }

    /** Returns an attribute, which is empty if it is absent. */
    String attribute(String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    Map<String, String> attributes() {
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            attributes.putIfAbsent(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
        }
        return attributes;
    }

    /** Returns whether an attribute of this name, in any namespace, has a value. */
    boolean has(String name, String value) {
        return IntStream.range(0, reader.getAttributeCount())
                .anyMatch(i -> reader.getAttributeLocalName(i).equals(name)
                        && reader.getAttributeValue(i).equals(value));
    }

    boolean flag(String name) {
        return isTrue(attribute(name));
    }

    static boolean isTrue(String text) {
        return text.equals("1") || text.equals("true");
    }

    /** Reads the present element's text, and moves to its end. */
    String text() throws XMLStreamException {
        String text = reader.getElementText();
        depth--;
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(escape ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                : text;
    }

    /** Reads the present element as rich text, without the phonetic guides of Japanese, and moves to its end. */
    List<Cell.Run> runs() throws XMLStreamException {
        List<Cell.Run> runs = new ArrayList<>();
        Boolean struck = null;
        boolean phonetic = false;
        boolean superscript = false;
        for (int string = depth; nextWithin(string); ) {
            if (depth == string + 1) {
                phonetic = is("rPh");
                struck = null;
                superscript = false;
            }
            if (is("rPr") || is("strike")) {
                struck = is("strike") && (attribute("val").isEmpty() || flag("val"));
            } else if (is("vertAlign")) {
                superscript = attribute("val").equals("superscript");
            } else if (is("t") && !phonetic) {
                runs.add(new Cell.Run(text(), struck, superscript));
            }
        }
        return List.copyOf(runs);
    }
}
