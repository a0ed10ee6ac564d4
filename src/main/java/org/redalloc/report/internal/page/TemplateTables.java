package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.report.internal.text.NumberText;

/** Turns tables into what the template takes. */
final class TemplateTables {
    /** A longer cell may wrap. A shorter one stays on its line, and the table scrolls instead. */
    private static final int LONGEST_UNWRAPPED = 26;

    /** A longer table is folded away until it is asked for. */
    private static final int MOST_ROWS_SHOWN = 120;

    /** Beyond this a table would make the page slow, and nobody would read it there. */
    private static final int MOST_ROWS = 5000;

    /** The heading of a row or column whose amounts have cents. */
    private static final Pattern MONEY = Pattern.compile(".* \\(\\p{Sc}\\)");

    private TemplateTables() {}

    /** Takes rows in which an empty text is a blank, and drops the columns that are blank throughout. */
    static Table withoutBlankColumns(List<String> header, List<List<Object>> rows) {
        List<Integer> kept = IntStream.range(0, header.size())
                .filter(column -> rows.stream().anyMatch(row -> !"".equals(row.get(column))))
                .boxed()
                .toList();
        return new Table(
                kept.stream().map(header::get).toList(),
                rows.stream().map(row -> kept.stream().map(row::get).toList()).toList());
    }

    static Map<String, Object> model(Table table) {
        return model(table, table.rows().size() > MOST_ROWS_SHOWN);
    }

    static Map<String, Object> model(Table table, boolean folded) {
        List<Boolean> numeric = IntStream.range(0, table.header().size())
                .mapToObj(column -> table.rows().stream().anyMatch(row -> !(row.get(column) instanceof String)))
                .toList();
        Function<List<?>, Object> cells = row -> IntStream.range(0, row.size())
                .mapToObj(column -> cell(
                        text(row.get(column), table.header().get(column), row.get(0)),
                        table.header().get(column),
                        numeric.get(column)))
                .toList();
        int count = table.rows().size();
        String summary =
                count > MOST_ROWS ? "The first " + MOST_ROWS + " of " + count + " rows" : "All " + count + " rows";
        return Map.of(
                "fold",
                folded ? NumberText.grouped(summary) : false,
                "header",
                cells.apply(table.header()),
                "rows",
                table.rows().stream()
                        .limit(MOST_ROWS)
                        .map(row -> Map.of("cells", cells.apply(row)))
                        .toList());
    }

    /** A figure in the millions keeps its whole part, since a zero in the place of a digit would pass for exact. */
    private static String text(Object cell, String heading, Object first) {
        if (cell instanceof BigDecimal amount
                && amount.stripTrailingZeros().scale() == 1
                && (MONEY.matcher(heading).matches()
                        || MONEY.matcher(first.toString()).matches())) {
            return NumberText.grouped(Numbers.plain(amount)) + "0";
        }
        if (cell instanceof Table.Figure figure && figure.text().matches("\\d{7,9}")) {
            return NumberText.grouped(Numbers.fixed(figure.value(), 0));
        }
        return cell instanceof String text ? text : NumberText.grouped(Table.text(cell));
    }

    private static Map<String, Object> cell(String text, String heading, boolean numeric) {
        return Map.of(
                "text",
                text,
                "label",
                heading,
                "style",
                numeric ? "number" : text.length() > LONGEST_UNWRAPPED ? "long" : false);
    }
}
