package org.redalloc.io.internal.unit;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.internal.Require;
import org.redalloc.redundancy.Redundancy;

/** The ways in which people write a kind of redundancy, and what to say of those that name something else. */
public final class RedundancyWords {
    private static final Pattern STANDBY = Pattern.compile("[ -]*stand[ -]?by");
    private static final Pattern VOTE = Pattern.compile("(\\d{1,5})[ -]*(?:oo|out[ -]of|of|/)[ -]*(\\d{1,5})");
    private static final Pattern SPARES = Pattern.compile("\\d*n( ?\\+ ?\\d+)?|\\d+ ?\\+ ?\\d+");

    private RedundancyWords() {}

    /** Reads one kind, such as {@code cold standby} or {@code hot}. */
    public static Redundancy kind(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        String word = STANDBY.matcher(lower).replaceAll("");
        Matcher vote = VOTE.matcher(word);
        if (word.isEmpty() && !lower.isEmpty()) {
            throw Require.fault(
                    "redundancy",
                    "'" + text + "' does not say how a spare waits; write cold if it cannot fail while it"
                            + " waits, warm if it can, or active if it runs");
        } else if (vote.matches()) {
            throw Require.fault(
                    "redundancy",
                    "'" + text + "' is a vote, and this takes active, cold or warm; write active, with required "
                            + vote.group(1) + ", and with count " + vote.group(2)
                            + " on the component to fix its units");
        } else if (SPARES.matcher(word).matches()) {
            throw Require.fault(
                    "redundancy",
                    "'" + text + "' is a number of units, and this takes active, cold or warm; give the units"
                            + " that must run as required, and all the units as count, or leave count out for the solver to pick");
        }
        return word.equals("hot")
                ? Redundancy.ACTIVE
                : Redundancy.named(word.matches("active|cold|warm") ? word : text);
    }
}
