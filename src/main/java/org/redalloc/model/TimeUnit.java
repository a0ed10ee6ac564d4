package org.redalloc.model;

/** The unit of a problem's times and rates. A year is 8,760 hours, and a month is a twelfth of that. */
public enum TimeUnit {
    SECOND("s", 1),
    MINUTE("min", 60),
    HOUR("h", 3600),
    DAY("d", 24 * 3600),
    WEEK("wk", 7 * 24 * 3600),
    MONTH("mo", 730 * 3600),
    YEAR("y", 8760 * 3600);

    private final String symbol;
    private final int seconds;

    TimeUnit(String symbol, int seconds) {
        this.symbol = symbol;
        this.seconds = seconds;
    }

    /** Returns its length in seconds. */
    public int seconds() {
        return seconds;
    }

    /** Returns its symbol, such as {@code h}. */
    @Override
    public String toString() {
        return symbol;
    }
}
