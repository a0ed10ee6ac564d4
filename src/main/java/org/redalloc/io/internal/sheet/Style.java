package org.redalloc.io.internal.sheet;

import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Numbers;

/**
 * What a cell's style says about its value. A spreadsheet turns 1.5 typed in the wrong locale into the first of May,
 * and 50000:00 into 2083.3 days, and the format is all that shows it.
 *
 * @param sign the text that the format shows beside a number
 */
record Style(Cell.Kind kind, String sign, boolean struck) {
    static final Style PLAIN = new Style(Cell.Kind.NUMBER, "", false);

    /** Spreadsheets show 15 digits and store 17, of which the last are binary noise. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERAL = Pattern.compile(
            "\"([^\"]*)\"|\\\\(.)|\\[\\$([^]-]*)[^]]*]|(\\p{Sc})|\\[(?![hms]+])[^]]*]|[_*].|General|Standard|E[+-]",
            Pattern.CASE_INSENSITIVE);

    /** Takes a number format by its index and its code. East Asian and Thai dates have only an index. */
    static Style of(int index, @Nullable String format, boolean struck) {
        if (format == null || format.startsWith("reserved")) {
            boolean isTime = (index >= 32 && index <= 35) || (index >= 75 && index <= 80 && index != 77);
            boolean isDate =
                    (index >= 27 && index <= 36) || (index >= 50 && index <= 58) || (index >= 71 && index <= 81);
            return new Style(isTime ? Cell.Kind.DURATION : isDate ? Cell.Kind.DATE : Cell.Kind.NUMBER, "", struck);
        }
        StringBuilder sign = new StringBuilder();
        Matcher literals = LITERAL.matcher(format.split(";", -1)[0]);
        String codes = literals.replaceAll(literal -> {
            for (int group = 1; group <= literal.groupCount(); group++) {
                sign.append(literal.group(group) == null ? "" : literal.group(group));
            }
            return "";
        });
        Cell.Kind kind = Cell.Kind.NUMBER;
        if (codes.matches("(?i)[^0#]*[dy][^0#]*|m{3,}")) {
            kind = Cell.Kind.DATE;
        } else if (codes.matches("(?i)[\\[\\]hms:. ]*[hms]]?([.,]0+)?( ?[ap]m?/[ap]m?)? *")) {
            kind = Cell.Kind.DURATION;
        } else if (codes.contains("%")) {
            kind = Cell.Kind.PERCENTAGE;
        } else if (DateUtil.isADateFormat(-1, format) && !codes.matches(".*[0#@].*") && !codes.isBlank()) {
            kind = Cell.Kind.DATE;
        }
        // A comma after the digits shows thousands, so the sign is not that of the stored number.
        boolean isScaled = codes.strip().endsWith(",");
        return new Style(
                kind, isScaled ? "" : sign.toString().replace('\u00A0', ' ').strip(), struck);
    }

    Cell number(double value) {
        if (kind == Cell.Kind.DATE && DateUtil.isValidExcelDate(value) && value < Integer.MAX_VALUE) {
            return date(DateUtil.getLocalDateTime(value).toLocalDate().toString());
        }
        // A duration is multiplied before anyone sees it, so it is rounded then.
        int digits = kind == Cell.Kind.DURATION ? MathContext.DECIMAL64.getPrecision() + 1 : SHOWN.getPrecision();
        return new Cell(Numbers.significant(value, digits), kind, sign, struck);
    }

    Cell date(String text) {
        return new Cell(text, Cell.Kind.DATE, "", struck);
    }

    Cell text(String text) {
        return Cell.of(text).struck(struck);
    }
}
