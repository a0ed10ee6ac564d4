package org.redalloc.io.internal.sheet;

import java.util.List;

/**
 * The cells of one row.
 *
 * @param line its number in the sheet, or the line of the file on which it starts
 */
public record Row(int line, List<Cell> cells, boolean hidden) {
    public Cell get(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    public long filled() {
        int count = 0;
        for (Cell cell : cells) {
            count += cell.isEmpty() ? 0 : 1;
        }
        return count;
    }
}
