package org.redalloc.study;

import java.math.BigDecimal;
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
            names.forEach(name -> numbers.put(range.kind() + "." + name, value -> {
                BigDecimal[] all = {range.from(), range.to(), range.step()};
                all[names.indexOf(name)] = value;
                return unit.toBuilder()
                        .lifetime(new Grades(range.kind(), all[0], all[1], all[2], range.unit(), range.scale()))
                        .build();
            }));
        });
        return numbers;
    }
}
