package org.redalloc.report.internal.diagram;

import java.util.List;
import org.redalloc.structure.Copies;

/** The copies that a design builds of one subsystem or block, and the words for their vote. */
record BuiltCopies(String name, int number, Copies rule) {
    /** Returns the number and then the vote, such as {@code 3 copies,} and {@code 2 must work}, which may share a line. */
    List<String> phrases() {
        if (number == 0) {
            return List.of("no copies built");
        }
        String count = number + (number == 1 ? " copy" : " copies");
        return number == 1 && rule.requiredOf(number) == 1
                ? List.of(count)
                : List.of(count + ",", (rule.required().isEmpty() ? "all" : rule.requiredOf(number)) + " must work");
    }

    String title() {
        return name + ": " + String.join(" ", phrases());
    }

    /** Returns what a tag has room for. */
    String brief() {
        return number == 0 ? "no copies" : rule.requiredOf(number) + " of " + number;
    }
}
