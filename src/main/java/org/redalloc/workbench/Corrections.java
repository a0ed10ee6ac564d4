package org.redalloc.workbench;

import java.util.Map;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.table.Correction;
import org.redalloc.io.internal.tree.Limits;
import org.redalloc.io.internal.view.Json;

/** Corrections to a table, as the page sends and gets them. */
final class Corrections {
    /** No spreadsheet has more rows. */
    private static final int LAST_LINE = 1 << 21;

    private Corrections() {}

    static Json json(Correction correction) {
        if (correction instanceof Correction.Retyped cell) {
            return new Json()
                    .put("sheet", cell.sheet())
                    .put("line", cell.line())
                    .put("column", cell.column())
                    .put("text", cell.text());
        }
        Correction.RowChoice row = (Correction.RowChoice) correction;
        return new Json().put("sheet", row.sheet()).put("line", row.line()).put("read", row.isRead());
    }

    static Correction of(Object sent) {
        if (!(sent instanceof Map<?, ?> fields && fields.get("sheet") instanceof String sheet)) {
            throw new InvalidInputException("a correction must name its sheet");
        }
        int line = Require.between("line", Request.number("line", fields.get("line")), 1, LAST_LINE);
        return fields.get("text") instanceof String text
                ? new Correction.Retyped(
                        sheet,
                        line,
                        Require.between(
                                "column", Request.number("column", fields.get("column")), 0, Limits.COLUMNS - 1),
                        text)
                : new Correction.RowChoice(sheet, line, "true".equals(fields.get("read")));
    }
}
