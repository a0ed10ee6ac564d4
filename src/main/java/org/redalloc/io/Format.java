package org.redalloc.io;

/** A form in which results are written. */
public enum Format {
    /** Aligned tables and sentences, for people. */
    TEXT,
    /** One line of JSON, with full precision. */
    JSON,
    /** A table for spreadsheets, in which no user's text can become a formula. */
    CSV
}
