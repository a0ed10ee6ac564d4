package org.redalloc.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Shapes in a box of known size, which a wire enters on the left and leaves on the right at the same height. */
final class Drawing {
    final int width;
    final int height;

    /** The height at which the wire enters and leaves. */
    final int axis;

    private final List<Shape> shapes = new ArrayList<>();

    /** A rectangle, circle, line or label; the template draws each kind with the given style class. */
    private record Shape(String kind, String style, int x, int y, int first, int second, String text) {}

    Drawing(int width, int height, int axis) {
        this.width = width;
        this.height = height;
        this.axis = axis;
    }

    Drawing box(String style, int x, int y, int boxWidth, int boxHeight, String tooltip) {
        return add(new Shape("box", style, x, y, boxWidth, boxHeight, tooltip));
    }

    Drawing dot(String style, int x, int y, int radius) {
        return add(new Shape("dot", style, x, y, radius, 0, ""));
    }

    Drawing line(String style, int x, int y, int toX, int toY) {
        return add(new Shape("line", style, x, y, toX - x, toY - y, ""));
    }

    Drawing wire(int x, int y, int toX, int toY) {
        return line("wire", x, y, toX, toY);
    }

    Drawing label(String style, int x, int y, String text) {
        return add(new Shape("label", style, x, y, 0, 0, text));
    }

    Drawing place(Drawing part, int x, int y) {
        part.shapes.forEach(shape -> add(new Shape(
                shape.kind(),
                shape.style(),
                shape.x() + x,
                shape.y() + y,
                shape.first(),
                shape.second(),
                shape.text())));
        return this;
    }

    private Drawing add(Shape shape) {
        shapes.add(shape);
        return this;
    }

    /** Cuts a label to a number of characters. */
    static String clipped(String text, int most) {
        return text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }

    Map<String, Object> model() {
        List<Map<String, Object>> drawn = new ArrayList<>();
        for (Shape shape : shapes) {
            Map<String, Object> model = new HashMap<>(Map.of(
                    "style",
                    shape.style(),
                    "x",
                    shape.x(),
                    "y",
                    shape.y(),
                    "first",
                    shape.first(),
                    "second",
                    shape.second(),
                    "text",
                    shape.text()));
            List.of("box", "dot", "line", "label").forEach(kind -> model.put(kind, kind.equals(shape.kind())));
            drawn.add(model);
        }
        return Map.of("width", width, "height", height, "leastWidth", width / 2, "shapes", drawn);
    }
}
