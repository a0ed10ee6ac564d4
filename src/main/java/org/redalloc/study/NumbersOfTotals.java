package org.redalloc.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.redalloc.lifetime.Grades;
import org.redalloc.model.Component;
import org.redalloc.model.Total;

/** The numbers in a component's totals and in its range of grades, which the table of keys has no setters for. */
final class NumbersOfTotals {
    private NumbersOfTotals() {}

    /** Returns the way to change each, by its path, such as {@code totals.cost.2} or {@code mtbf.to}. */
    static Map<String, Function<BigDecimal, Component>> of(Component unit) {
        Map<String, Function<BigDecimal, Component>> numbers = new LinkedHashMap<>();
        unit.totals().forEach((resource, total) -> {
            Function<Total, Component> with =
                    changed -> unit.toBuilder().totals(resource, changed).build();
            if (total instanceof Total.Once) {
                numbers.put("totals." + resource, value -> with.apply(new Total.Once(value)));
            } else if (total instanceof Total.Listed listed) {
                IntStream.range(0, listed.amounts().size())
                        .forEach(i -> numbers.put("totals." + resource + "." + (i + 1), value -> {
                            List<BigDecimal> amounts = new ArrayList<>(listed.amounts());
                            amounts.set(i, value);
                            return with.apply(new Total.Listed(amounts));
                        }));
            }
        });
        unit.grades().ifPresent(range -> {
            List<String> names = List.of("from", "to", "step");
            Function<List<BigDecimal>, Component> with = all -> unit.toBuilder()
                    .lifetime(new Grades(range.kind(), all.get(0), all.get(1), all.get(2), range.unit(), range.scale()))
                    .build();
            for (String key : range.unit().equals("FIT")
                    ? List.of("fit", range.kind().toString())
                    : List.of(range.kind().toString())) {
                names.forEach(name -> numbers.put(key + "." + name, value -> {
                    List<BigDecimal> all = new ArrayList<>(List.of(range.from(), range.to(), range.step()));
                    all.set(names.indexOf(name), value);
                    return with.apply(all);
                }));
                // The key itself takes a value as it does without a range, and leaves just that grade.
                numbers.put(key, value -> {
                    BigDecimal grade = key.equals("fit") ? value : value.divide(range.scale(), new MathContext(12));
                    return with.apply(List.of(grade, grade, range.step()));
                });
            }
        });
        return numbers;
    }
}
