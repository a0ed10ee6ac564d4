package org.redalloc.io.internal;

/** Limits on input. They are well above real use, and low enough that any file is read or refused in seconds. */
final class Limits {
    static final int FILE_BYTES = 16 << 20;
    static final int EXPANDED_XLSX_BYTES = 48 << 20;
    static final int NESTING = 100;

    /** Keys and values in a problem file, with aliases expanded. */
    static final int VALUES = 1_000_000;

    static final int ROWS = 60_000;
    static final int COLUMNS = 1000;
    static final int CELLS = 1_000_000;
    static final int TEXT_LENGTH = 1000;
    static final int NUMBER_LENGTH = 100;
    static final int EXPONENT = 300;
    static final int FAULTS = 100;

    private Limits() {}
}
