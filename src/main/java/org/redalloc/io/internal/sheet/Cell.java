package org.redalloc.io.internal.sheet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Numbers;
import org.redalloc.io.internal.tree.TextNormalizer;

/**
 * What a cell holds, and how it is shown where that changes the meaning.
 *
 * @param text trimmed; for a stored number, its plain form whatever the locale
 * @param sign what the cell's format shows beside a number, such as a currency or a unit; may be empty
 */
public record Cell(String text, ValueType kind, String sign, boolean struck) {
    public static final Cell EMPTY = new Cell("", ValueType.TEXT, "", false);

    private static final Set<String> BLANKS = Set.of("", "-", "–", "—", "n/a", "na");
    private static final Pattern ERROR =
            Pattern.compile("#(N/A|NV|(REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|BEZUG|WERT|ZAHL)!|NAME\\?)|Err:\\d{3}");

    /** Workbooks escape a carriage return, and the escape survives many an export to CSV. */
    private static final Pattern LINE_BREAK = Pattern.compile("(?:_x000[DA]_|[\\r\\n])++");

    private static final Pattern FOOTNOTE_LETTER = Pattern.compile("\\P{L}*\\p{L}\\P{L}*");
    private static final String PLAIN = "0123456789+-−–";
    private static final String SUPERSCRIPT = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻";

    /** The ways in which a value is stored. */
    public enum ValueType {
        TEXT,
        NUMBER,
        /** A fraction that is shown as a percentage. */
        PERCENTAGE,
        /** A number of days that is shown as hours and minutes. */
        DURATION,
        DATE,
        /** No value; the text says why. */
        UNREADABLE
    }

    /**
     * A stretch of text in one font.
     *
     * @param struck null if it has the font of its cell
     */
    record Run(String text, @Nullable Boolean struck, boolean superscript) {
        /** Keeps an exponent or a footnote mark from passing for more digits, or a superscript "a" for years. */
        String shown() {
            if (!superscript) {
                return text;
            }
            StringBuilder shown =
                    new StringBuilder(FOOTNOTE_LETTER.matcher(text).matches() ? "^" : "");
            for (int i = 0; i < text.length(); i++) {
                char plain = text.charAt(i);
                int at = PLAIN.indexOf(plain);
                shown.append(at < 0 ? plain : SUPERSCRIPT.charAt(at));
            }
            return shown.toString();
        }
    }

    public static Cell of(String text) {
        boolean broken = text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0 || text.contains("_x000");
        String clean = TextNormalizer.clean(broken ? LINE_BREAK.matcher(text).replaceAll(" ") : text);
        if (clean.isEmpty()) {
            return EMPTY;
        }
        return (clean.charAt(0) == '#' || clean.charAt(0) == 'E')
                        && ERROR.matcher(clean).matches()
                ? error(clean)
                : new Cell(clean, ValueType.TEXT, "", false);
    }

    /** Drops the words that are struck out, as an old price beside the new one is, unless all of them are. */
    static Cell of(List<Run> runs, boolean cellIsStruck) {
        StringBuilder all = new StringBuilder();
        StringBuilder unstruck = new StringBuilder();
        boolean hasBase =
                runs.stream().anyMatch(run -> !run.superscript() && !run.text().isBlank());
        for (Run run : runs) {
            String text = hasBase ? run.shown() : run.text();
            all.append(text);
            unstruck.append((run.struck() == null ? cellIsStruck : run.struck()) ? "" : text);
        }
        return unstruck.toString().isBlank() ? of(all.toString()).struck(true) : of(unstruck.toString());
    }

    static Cell error(String code) {
        return unreadable("holds the spreadsheet error " + code);
    }

    static Cell unreadable(String cause) {
        return new Cell(cause, ValueType.UNREADABLE, "", false);
    }

    /** A plain number takes the unit or currency that the old one was shown with. */
    Cell retyped(String typed) {
        boolean isPlain = typed.strip().matches("-?[\\d.,]+([eE][+-]?\\d+)?");
        return of(isPlain && kind == ValueType.NUMBER && !sign.isEmpty() ? typed.strip() + " " + sign : typed)
                .struck(struck);
    }

    /** Returns it as a spreadsheet shows it, but with all its digits. */
    public String shown() {
        return switch (kind) {
            case PERCENTAGE -> Numbers.plain(new BigDecimal(text).movePointRight(2)) + "%";
            case DURATION -> Numbers.significant(Double.parseDouble(text) * 24, 12) + " h";
            case UNREADABLE -> "(" + text + ")";
            default -> (text + " " + sign).strip();
        };
    }

    Cell struck(boolean isStruck) {
        return isEmpty() || isStruck == struck ? this : new Cell(text, kind, sign, isStruck);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** Returns whether it is empty, or holds one of the marks that people use for that. */
    public boolean isBlank() {
        return text.length() <= "n/a".length() && BLANKS.contains(text.toLowerCase(Locale.ROOT));
    }
}
