package org.redalloc.io.internal.sheet;

import java.math.MathContext;
import java.util.List;
import java.util.function.DoublePredicate;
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
 * @param otherwise the style of other numbers, if the format has a condition such as {@code [<100]}
 */
record CellFormat(
        Cell.ValueType kind,
        String sign,
        boolean struck,
        @Nullable ConditionalSection otherwise,
        boolean from1904) {
    static final CellFormat PLAIN = new CellFormat(Cell.ValueType.NUMBER, "", false);

    /** Spreadsheets show 15 digits and store 17, of which the last are binary noise. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERAL = Pattern.compile(
            "\"([^\"]*)\"|\\\\(.)|\\[\\$([^]-]*)[^]]*]|(\\p{Sc})|\\[(?![hms]+])[^]]*]|[_*].|General|Standard|E[+-]",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern SECTION = Pattern.compile("(?:^|;)((?:\"[^\"]*+\"|\\\\.|[^;])*+)");
    private static final Pattern CONDITION =
            Pattern.compile("\\[([<>=]{1,2}) ?(-?\\d+(?:\\.\\d+)?(?:[eE][+-]?\\d+)?)]");
    private static final Pattern THOUSANDS = Pattern.compile("(?<!\\p{L})(?:(?i:thousand|tsd\\.?)|[kK]|T(?=€|EUR))");
    private static final Pattern MILLIONS = Pattern.compile("(?<!\\p{L})(?:(?i:million|mio\\.?)|MM?|mn?(?!\\p{L}))");

    /** The style of the numbers that fail a condition. */
    record ConditionalSection(DoublePredicate condition, CellFormat style) {}

    CellFormat(Cell.ValueType kind, String sign, boolean struck) {
        this(kind, sign, struck, null, false);
    }

    /** Says which year the workbook counts its dates from. A duration is a number of days in either case. */
    CellFormat dated(boolean isFrom1904) {
        return new CellFormat(kind, sign, struck, otherwise, isFrom1904);
    }

    /** Takes a number format by its index and its code. East Asian and Thai dates have only an index. */
    static CellFormat of(int index, @Nullable String format, boolean struck) {
        if (format == null || format.startsWith("reserved")) {
            boolean isTime = (index >= 32 && index <= 35) || (index >= 75 && index <= 80 && index != 77);
            boolean isDate =
                    (index >= 27 && index <= 36) || (index >= 50 && index <= 58) || (index >= 71 && index <= 81);
            return new CellFormat(
                    isTime ? Cell.ValueType.DURATION : isDate ? Cell.ValueType.DATE : Cell.ValueType.NUMBER,
                    "",
                    struck);
        }
        return chain(
                SECTION.matcher(format)
                        .results()
                        .limit(3)
                        .map(found -> found.group(1))
                        .toList(),
                struck);
    }

    /** Without a condition, the sections after the first are for negative numbers and zero, which need no unit. */
    private static CellFormat chain(List<String> sections, boolean struck) {
        CellFormat first = section(sections.get(0), struck);
        Matcher condition = CONDITION.matcher(sections.get(0));
        if (sections.size() == 1 || !condition.find()) {
            return first;
        }
        String relation = condition.group(1);
        double bound = Double.parseDouble(condition.group(2));
        int next = sections.size() > 2 && !CONDITION.matcher(sections.get(1)).find() ? 2 : 1;
        return new CellFormat(
                first.kind,
                first.sign,
                struck,
                new ConditionalSection(
                        value -> relation.contains(value < bound ? "<" : value > bound ? ">" : "="),
                        chain(sections.subList(next, sections.size()), struck)),
                false);
    }

    private static CellFormat section(String format, boolean struck) {
        StringBuilder sign = new StringBuilder();
        Matcher literals = LITERAL.matcher(format);
        String codes = literals.replaceAll(literal -> {
            for (int group = 1; group <= literal.groupCount(); group++) {
                sign.append(literal.group(group) == null ? "" : literal.group(group));
            }
            return "";
        });
        Cell.ValueType kind = Cell.ValueType.NUMBER;
        if (codes.matches("(?i)[^0#]*[dy][^0#]*|m{3,}")) {
            kind = Cell.ValueType.DATE;
        } else if (codes.matches("(?i)[\\[\\]hms:. ]*[hms]]?([.,]0+)?( ?[ap]m?/[ap]m?)? *")) {
            kind = Cell.ValueType.DURATION;
        } else if (codes.contains("%")) {
            kind = Cell.ValueType.PERCENTAGE;
        } else if (DateUtil.isADateFormat(-1, format) && !codes.matches(".*[0#@].*") && !codes.isBlank()) {
            kind = Cell.ValueType.DATE;
        }
        String shown = sign.toString().replace('\u00A0', ' ');
        // Each comma after the digits divides by a thousand, so what is shown in "kh" is stored in "h".
        if (codes.strip().endsWith(",")) {
            Matcher multiple = (codes.strip().endsWith(",,") ? MILLIONS : THOUSANDS).matcher(shown);
            shown = multiple.find() ? multiple.replaceFirst("") : "";
        }
        return new CellFormat(kind, shown.strip(), struck);
    }

    Cell number(double value) {
        if (otherwise != null && !otherwise.condition.test(value)) {
            return otherwise.style.dated(from1904).number(value);
        }
        if (kind == Cell.ValueType.DATE && DateUtil.isValidExcelDate(value) && value < Integer.MAX_VALUE) {
            return date(DateUtil.getLocalDateTime(value, from1904).toLocalDate().toString());
        }
        // A duration is multiplied before anyone sees it, so it is rounded then.
        int digits = kind == Cell.ValueType.DURATION ? MathContext.DECIMAL64.getPrecision() + 1 : SHOWN.getPrecision();
        return new Cell(Numbers.significant(value, digits), kind, sign, struck);
    }

    Cell date(String text) {
        return new Cell(text.replaceFirst("T00:00:00.*", ""), Cell.ValueType.DATE, "", struck);
    }

    Cell text(String text) {
        return Cell.of(text).struck(struck);
    }
}
