package org.redalloc.io.internal.tree;

/** Limits on input. They are well above real use, and low enough that any file is read or refused in seconds. */
public final class Limits {
    static final int FILE_BYTES = 16 << 20;
    public static final int EXPANDED_XLSX_BYTES = 48 << 20;

    /** The XML of a workbook that may be held as objects: its styles, or all of it to calculate formulas. */
    public static final int MODELLED_XLSX_BYTES = 12 << 20;

    /** Structure nodes within one another. */
    static final int NESTING = 100;

    /** Maps and lists within one another. A vote or a set of paths takes three, and the innermost network a few more. */
    static final int TREE_DEPTH = 3 * NESTING + 5;

    /** Keys and values in a problem file, with aliases expanded. */
    static final int VALUES = 1_000_000;

    public static final int ROWS = 60_000;
    public static final int COLUMNS = 1000;
    public static final int CELLS = 1_000_000;
    public static final int TEXT_LENGTH = 1000;
    public static final int NUMBER_LENGTH = 100;
    public static final int EXPONENT = 300;
    static final int FAULTS = 100;

    private Limits() {}
}
