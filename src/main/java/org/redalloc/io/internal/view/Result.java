package org.redalloc.io.internal.view;

import java.util.List;
import org.redalloc.internal.Table;
import org.redalloc.io.Format;

/** What a command writes: in any format, or as a table for a workbook. */
public interface Result {
    String write(Format format);

    Table table();

    /** Returns why cells of the table just made are blank, which CSV has no place to say. */
    default List<String> tableNotes() {
        return List.of();
    }
}
