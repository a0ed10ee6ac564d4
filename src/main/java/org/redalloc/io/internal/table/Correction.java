package org.redalloc.io.internal.table;

/** A change that a user has made to a parts table, or to its reading, without touching its file. */
public sealed interface Correction {
    /** New text for a cell, whose column counts from 0. */
    record Retyped(String sheet, int line, int column, String text) implements Correction {}

    /** Whether a row is a part, whatever it looks like. */
    record RowChoice(String sheet, int line, boolean isRead) implements Correction {}
}
