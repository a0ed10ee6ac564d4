package org.redalloc.io.internal.sheet;

import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;

/** The styles of an ODS workbook. Number formats are put in Excel's notation, so that both kinds mean the same. */
final class OdsStyles {
    private static final int MOST_ANCESTORS = 20;
    private static final int MOST_CODE_LENGTH = 255;

    /** For each style, by family and name, its attributes and those of its properties. */
    private final Map<String, Map<String, String>> styles = new HashMap<>();

    private final Map<String, String> codes = new HashMap<>();
    private final Map<String, CellFormat> formats = new HashMap<>();

    /** Takes in the present element, if it is a style. */
    void read(XmlWalker xml) throws XMLStreamException {
        if (xml.is("style")) {
            Map<String, String> properties = new HashMap<>();
            styles.put(xml.attribute("family") + " " + xml.attribute("name"), properties);
            int style = xml.depth();
            do {
                properties.putAll(xml.attributes());
            } while (xml.nextWithin(style));
        } else if (xml.is("number-style") || xml.is("currency-style") || xml.is("text-style")) {
            codes.put(xml.attribute("name"), code(xml));
        }
    }

    private String code(XmlWalker xml) throws XMLStreamException {
        StringBuilder own = new StringBuilder();
        StringBuilder sections = new StringBuilder();
        for (int style = xml.depth(); xml.nextWithin(style); ) {
            if (xml.is("text") || xml.is("currency-symbol")) {
                own.append('"').append(xml.text().replace("\"", "")).append('"');
            } else if (xml.is("number")) {
                own.append(
                        switch (xml.attribute("display-factor")) {
                            case "1000" -> "0,";
                            case "1000000" -> "0,,";
                            default -> "0";
                        });
            } else if (xml.is("map") && sections.length() < MOST_CODE_LENGTH) {
                String condition = xml.attribute("condition").replace("value()", "");
                // The section for positive numbers has no condition in Excel's notation.
                sections.append(condition.matches(">=?0") ? "" : "[" + condition.replace("!=", "<>") + "]")
                        .append(codes.getOrDefault(xml.attribute("apply-style-name"), "0"))
                        .append(';');
            }
        }
        sections.append(own);
        return sections.substring(0, Math.min(sections.length(), MOST_CODE_LENGTH));
    }

    /** Returns a property of a style or its ancestors, which is empty if none has it. */
    String property(String family, String style, String property) {
        String name = style;
        for (int i = 0; i < MOST_ANCESTORS && !name.isEmpty(); i++) {
            Map<String, String> properties = styles.getOrDefault(family + " " + name, Map.of());
            String value = properties.get(property);
            if (value != null) {
                return value;
            }
            name = properties.getOrDefault("parent-style-name", "");
        }
        return "";
    }

    CellFormat format(String style) {
        return formats.computeIfAbsent(
                style,
                name -> CellFormat.of(
                        0,
                        codes.getOrDefault(property("table-cell", name, "data-style-name"), "0"),
                        !property("table-cell", name, "text-line-through-style").matches("|none")));
    }

    /** Returns the font of a span of text, as a run without text, given that of the text around it. */
    Cell.Run font(String style, Cell.Run around) {
        String line = property("text", style, "text-line-through-style");
        String position = property("text", style, "text-position");
        return new Cell.Run(
                "",
                line.isEmpty() ? around.struck() : Boolean.valueOf(!line.equals("none")),
                position.isEmpty() ? around.superscript() : position.matches("(super|[1-9]).*"));
    }
}
