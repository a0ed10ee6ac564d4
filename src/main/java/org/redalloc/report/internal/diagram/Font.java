package org.redalloc.report.internal.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.redalloc.io.internal.view.TextWriter;

/**
 * The kinds of text in a diagram, and the room that each takes. The reader's font is not known, so widths are those of
 * DejaVu Sans, the widest that is common, rounded up. The sizes are also in the style sheet.
 */
enum Font {
    NAME("name", 12, true),
    DETAIL("detail", 11, false),
    KIND("kind", 11, false),
    REPEATED("kind repeated", 11, false),
    COPIES("detail vote", 11, false),
    TERMINAL("name inverse", 12, true);

    /** What a reader sees as one character, accents and all. */
    private static final Pattern GRAPHEME = Pattern.compile("\\X");

    private static final String ELLIPSIS = "…";
    private static final double REGULAR_OVER_BOLD = 0.9;

    /** Latin, Greek and Cyrillic letters lie below this. Those above, East Asian ones among them, get a full square. */
    private static final int FIRST_SQUARE = 0x530;

    final String style;
    final int lineHeight;
    private final double em;

    Font(String style, int size, boolean bold) {
        this.style = style;
        lineHeight = size + 3;
        em = bold ? size : size * REGULAR_OVER_BOLD;
    }

    /** Returns whether {@link #width} is sure to be enough for a text. */
    static boolean isMeasured(String text) {
        return text.chars().allMatch(character -> character < 0x80 || character == '×');
    }

    int width(String text) {
        return (int)
                Math.ceil(graphemes(text).stream().mapToDouble(this::advance).sum());
    }

    private static List<String> graphemes(String text) {
        return GRAPHEME.matcher(text).results().map(MatchResult::group).toList();
    }

    private double advance(String grapheme) {
        int first = grapheme.codePointAt(0);
        if (first >= FIRST_SQUARE || "mwMW@%".indexOf(first) >= 0) {
            return 1.12 * em;
        }
        if ("ijlI.,:;'| ".indexOf(first) >= 0) {
            return 0.4 * em;
        }
        if ("frtJ()[]-/\\!".indexOf(first) >= 0) {
            return 0.5 * em;
        }
        return (Character.isUpperCase(first) || "#&+<=>^~×".indexOf(first) >= 0 ? 0.87 : 0.72) * em;
    }

    /** Returns text on one line, cut short if need be. */
    String clipped(String text, int room) {
        return lines(text, room, 1).get(0);
    }

    /**
     * Breaks text into lines, between words where it can. What does not fit is cut from the start of the last line, since
     * names that begin alike are told apart by their ends.
     */
    List<String> lines(String text, int room, int most) {
        List<String> rest = graphemes(TextWriter.printable(text));
        List<String> lines = new ArrayList<>();
        while (fitting(rest, room) < rest.size() && lines.size() < most - 1) {
            int end = breakBefore(rest, Math.max(1, fitting(rest, room)));
            lines.add(String.join("", rest.subList(0, end)).strip());
            rest = rest.subList(end, rest.size());
        }
        lines.add(fitting(rest, room) == rest.size() ? String.join("", rest).strip() : elided(rest, room, most == 1));
        return lines;
    }

    private String elided(List<String> text, int room, boolean keepStart) {
        int left = room - width(ELLIPSIS);
        String start = keepStart ? String.join("", text.subList(0, fitting(text, left / 2))) : "";
        List<String> backward = new ArrayList<>(text);
        Collections.reverse(backward);
        int kept = fitting(backward, left - width(start));
        return start + ELLIPSIS + String.join("", text.subList(text.size() - kept, text.size()));
    }

    /** Returns how many characters fit. */
    private int fitting(List<String> text, int room) {
        double used = 0;
        for (int count = 0; count < text.size(); count++) {
            used += advance(text.get(count));
            if (used > room) {
                return count;
            }
        }
        return text.size();
    }

    private static int breakBefore(List<String> text, int limit) {
        for (int end = limit; end > limit / 3; end--) {
            if (" -_/".contains(text.get(end - 1))) {
                return end;
            }
            if (end < text.size() && text.get(end).equals(" ")) {
                return end + 1;
            }
        }
        return limit;
    }
}
