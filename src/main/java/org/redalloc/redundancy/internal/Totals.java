package org.redalloc.redundancy.internal;

import java.math.BigDecimal;
import org.redalloc.InvalidInputException;

/** What the units of one component take of one resource together, by the place of their grade and their count. It never falls with the count. */
public interface Totals {
    /** Returns a total, or throws {@link InvalidInputException} if the count is above the component's cap, and there is no total for it */
    BigDecimal at(int grade, int count);

    /** Returns an amount that one more unit, within the cap, adds at least. */
    double leastStep(int grade);

    boolean variesWithGrade();
}
