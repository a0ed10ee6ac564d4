package org.redalloc.io.internal.view;

import java.util.stream.Stream;
import org.redalloc.format.internal.Dimension;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table.Figure;
import org.redalloc.model.Problem;
import org.redalloc.model.TimeUnit;

/** Times and frequencies as people read them. */
public final class Times {
    /** What an unavailability is called when it is given as a time. */
    public static final String DOWNTIME = "downtime per year";

    private Times() {}

    /** Returns the time down in a year, in the largest unit of which there are at least two. Its value is in hours. */
    public static Figure downtime(double unavailability) {
        double seconds = unavailability * TimeUnit.YEAR.seconds();
        TimeUnit unit = readableUnit(seconds, TimeUnit.DAY, TimeUnit.HOUR, TimeUnit.MINUTE);
        return new Figure(
                seconds / TimeUnit.HOUR.seconds(), Numbers.significant(seconds / unit.seconds(), 3) + " " + unit);
    }

    /** Returns the first of some units of which a time holds at least two, or else seconds. */
    public static TimeUnit readableUnit(double seconds, TimeUnit... units) {
        return Stream.of(units)
                .filter(unit -> seconds >= 2.0 * unit.seconds())
                .findFirst()
                .orElse(TimeUnit.SECOND);
    }

    /** Returns a heading with the problem's unit, if it is that of a time or a rate. */
    public static String labelled(String heading, Dimension dimension, Problem problem) {
        return dimension == Dimension.TIME
                ? labelled(heading, problem)
                : dimension == Dimension.RATE ? labelledRate(heading, problem) : heading;
    }

    /** Returns the name of a time, followed by the problem's unit if that is known. */
    public static String labelled(String name, Problem problem) {
        return name + problem.timeUnit().map(unit -> " (" + unit + ")").orElse("");
    }

    /** Returns the name of a frequency, followed by its unit if that is known. */
    public static String labelledRate(String name, Problem problem) {
        return name + problem.timeUnit().map(unit -> " (per " + unit + ")").orElse("");
    }
}
