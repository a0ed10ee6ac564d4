package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Key;
import org.redalloc.format.internal.Keys;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.Node;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.Component;
import org.redalloc.model.Total;

/** Reads a component's totals, and a range of grades in the place of its lifetime. */
record TotalsReader(KeyReader keys) {
    private static final List<String> RANGE = List.of("from", "to", "step");

    /** A number, perhaps with a currency or with a unit that no formula has. */
    private static final Pattern ONE_AMOUNT = Pattern.compile(
            "(\\p{Sc} ?)?[+-]?[\\d.]+([eE][+-]?\\d+)?( ?(?![nxNX]$|exp|ln|sqrt)[\\p{L}\\p{Sc}]+[23²³]?)?");

    void read(Cursor at, Component.Builder component) {
        for (Key<Component, Component.Builder> key : Keys.COMPONENT.keys()) {
            if (KeyReader.isRange(key, at)) {
                at.optional(key.name, range -> grades(key, range))
                        .flatMap(Function.identity())
                        .ifPresent(component::lifetime);
            }
        }
        at.optional("totals", Cursor::entries)
                .orElse(Map.of())
                .forEach((resource, total) -> total.attempt(() -> component.totals(resource, total(resource, total))));
    }

    private Total total(String resource, Cursor at) {
        if (at.node instanceof Node.Sequence) {
            return new Total.Listed(
                    at.items().stream().map(item -> keys.amount(resource, item)).toList());
        }
        String text = at.scalar("a list of totals, a number or a formula");
        return ONE_AMOUNT.matcher(text).matches() ? new Total.Once(keys.amount(resource, at)) : new Total.Formula(text);
    }

    private Optional<Grades> grades(Key<?, ?> key, Cursor at) {
        at.expect(RANGE);
        List<Quantity> numbers = RANGE.stream()
                .flatMap(name -> at.required(name, KeyReader::quantity).stream())
                .toList();
        if (numbers.size() < RANGE.size()) {
            return Optional.empty();
        }
        // The numbers themselves go first, so that a message quotes one of them.
        numbers.forEach(number -> keys.number(key, number, at));
        List<BigDecimal> scales = numbers.stream()
                .map(number -> keys.number(key, new Quantity(BigDecimal.ONE, number.unit()), at))
                .toList();
        if (scales.stream().anyMatch(scale -> scale.compareTo(scales.get(0)) != 0)) {
            throw new InvalidInputException("from, to and step must be in one unit, which is that of the grade x");
        }
        String unit = numbers.get(1).isPlain() ? key.plainUnit : numbers.get(1).unit();
        return Optional.of(new Grades(
                Objects.requireNonNull(key.grades),
                numbers.get(0).number(),
                numbers.get(1).number(),
                numbers.get(2).number(),
                unit,
                scales.get(0)));
    }
}
