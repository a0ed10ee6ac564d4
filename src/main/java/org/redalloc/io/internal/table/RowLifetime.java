package org.redalloc.io.internal.table;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.sheet.Row;
import org.redalloc.io.internal.tree.Faults;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.Units;
import org.redalloc.model.TimeUnit;

/** Picks the columns that give a row's lifetime. Datasheets often state one lifetime twice, as an MTBF and as a rate. */
final class RowLifetime {
    /** Two figures agree if rounding explains their difference, but "5e4" beside "3e-5" is more likely a mistake. */
    private static final double MOST_ROUNDING = 0.025;

    /** Covers the 15 digits that a spreadsheet keeps. */
    private static final double LEAST_ROUNDING = 1e-12;

    private final SourceFile file;
    private final PartsHeader header;
    private final CellValues values;
    private final boolean longRun;
    private final Faults faults;
    private final Set<Column> passedOver = new HashSet<>();

    RowLifetime(SourceFile file, PartsHeader header, CellValues values, TableOptions options, Faults faults) {
        this.file = file;
        this.header = header;
        this.values = values;
        this.faults = faults;
        longRun = options.has(TableOptions.Flag.LONG_RUN);
    }

    private static Field field(Column column) {
        return Objects.requireNonNull(column.field());
    }

    /** Returns the one or two columns to read, or none after a fault. */
    List<Column> of(Row row) {
        List<Column> given = header.lifetimesOf(row);
        if (given.isEmpty()) {
            faults.add(
                    header.place(row, header.lifetimes.get(0)),
                    "is empty, so the component has no lifetime; if it never fails, write "
                            + (longRun ? "1 in a column 'availability'" : "0 in a column 'failure rate'")
                            + ", or leave the row out");
            return given;
        }
        if (given.size() == 1 && field(given.get(0)).isConstantRate()) {
            return given;
        }
        List<Column> first = preferred(row, given);
        List<Column> chosen = first.stream().allMatch(column -> field(column).isConstantRate())
                ? oneRate(row, first)
                : oneLaw(row, first);
        for (Column other : given) {
            if (!chosen.isEmpty()
                    && !first.contains(other)
                    && !agree(row, chosen.get(0), other)
                    && passedOver.add(other)) {
                file.warnings.add(header.place(row, other) + ": is not read here, or in any other row that has '"
                        + chosen.get(0).header() + "'"
                        + (field(other).isConstantRate() && field(chosen.get(0)).isConstantRate()
                                ? ", and the two disagree"
                                : ""));
            }
        }
        return chosen;
    }

    /** An availability is usually worked out from the other columns, so it counts only where they will not do. */
    private List<Column> preferred(Row row, List<Column> given) {
        List<Column> steady = given.stream()
                .filter(column -> field(column) == Field.AVAILABILITY)
                .toList();
        List<Column> others =
                given.stream().filter(column -> !steady.contains(column)).toList();
        boolean othersDo = !longRun
                || (!header.cell(row, Field.MTTR).isBlank()
                        && others.stream().anyMatch(column -> !column.has(Dimension.PROBABILITY)));
        if (others.isEmpty() || (!steady.isEmpty() && !othersDo)) {
            return steady;
        }
        int best = others.stream().mapToInt(Column::rank).min().orElseThrow();
        return best > 0
                ? others
                : others.stream()
                        .filter(column -> column.rank() == best
                                || others.stream().anyMatch(other -> other.rank() == best && arePair(column, other)))
                        .toList();
    }

    private static boolean arePair(Column one, Column other) {
        return one.field() != other.field()
                && Field.PAIRS.stream().anyMatch(pair -> pair.contains(field(one)) && pair.contains(field(other)));
    }

    private List<Column> oneLaw(Row row, List<Column> given) {
        Column first = given.get(0);
        Optional<Column> second = given.stream()
                .skip(1)
                .filter(column -> !arePair(first, column))
                .findFirst()
                .or(() -> given.stream().skip(2).findFirst());
        if (second.isPresent()) {
            faults.add(
                    header.place(row, second.get()),
                    "gives a second lifetime beside '" + first.header()
                            + "'; fill in exactly one, or leave a column out with --column \""
                            + second.get().header() + "=ignore\"");
            return List.of();
        }
        Optional<Column> partner = header.lifetimes.stream()
                .filter(column -> arePair(first, column))
                .findFirst();
        if (partner.isPresent() && given.size() == 1) {
            faults.add(header.place(row, partner.get()), "is empty, but '" + first.header() + "' needs it");
            return List.of();
        }
        String law = header.cell(row, Field.DISTRIBUTION).text();
        if (field(first).key.startsWith("weibull") && !law.matches("(?i)|.*weibull.*")) {
            faults.add(
                    header.place(row, header.column(Field.DISTRIBUTION)),
                    "is '" + law + "', but '" + first.header() + "' is read as a Weibull parameter");
            return List.of();
        }
        return given;
    }

    /** Takes a figure with a unit before a plain one, and then the one with more digits, since the other was rounded from it. */
    private List<Column> oneRate(Row row, List<Column> given) {
        for (Column other : given.subList(1, given.size())) {
            for (Column column : List.of(given.get(0), other)) {
                if (quietly(row, column).isEmpty()) {
                    return List.of(column);
                }
            }
            if (!agree(row, given.get(0), other)) {
                faults.add(
                        header.place(row, other),
                        "gives a second lifetime beside '" + given.get(0).header()
                                + "', and the two disagree; mend one, or leave a column out with --column \""
                                + other.header() + "=ignore\"");
                return List.of();
            }
        }
        return given.size() == 1
                ? given
                : List.of(given.stream()
                        .max(Comparator.comparing((Column column) ->
                                        !values.read(row, column).isPlain())
                                .thenComparingInt(column -> values.read(row, column)
                                        .number()
                                        .stripTrailingZeros()
                                        .precision()))
                        .orElseThrow());
    }

    private Optional<Quantity> quietly(Row row, Column column) {
        try {
            return Optional.of(values.read(row, column));
        } catch (InvalidInputException e) {
            // It is reported if the column is the one that is read.
            return Optional.empty();
        }
    }

    /** A plain figure may be in hours or in the other one's unit. */
    private boolean agree(Row row, Column one, Column other) {
        if (!field(one).isConstantRate() || !field(other).isConstantRate()) {
            return false;
        }
        Quantity a = quietly(row, one).orElse(null);
        Quantity b = quietly(row, other).orElse(null);
        if (a == null || b == null) {
            return false;
        }
        double margin = Math.min(MOST_ROUNDING, rounding(a.number()) + rounding(b.number())) + LEAST_ROUNDING;
        return Stream.of(
                        Optional.of(TimeUnit.HOUR),
                        unit(one, a).map(Units.Unit::base),
                        unit(other, b).map(Units.Unit::base))
                .flatMap(Optional::stream)
                .filter(base -> Double.isFinite(rate(one, a, base) + rate(other, b, base)))
                .anyMatch(base -> Math.abs(rate(one, a, base) - rate(other, b, base))
                        <= margin * Math.max(rate(one, a, base), rate(other, b, base)));
    }

    private static Optional<Units.Unit> unit(Column column, Quantity value) {
        return column.has(Dimension.TIME) ? Units.ofTime(value.unit()) : Units.ofRate(value.unit());
    }

    private static double rate(Column column, Quantity value, TimeUnit base) {
        boolean isTime = column.has(Dimension.TIME);
        double converted = unit(column, value)
                .map(unit -> isTime ? unit.time(value.number(), base) : unit.rate(value.number(), base))
                .orElse(value.number())
                .doubleValue();
        return isTime ? 1 / converted : converted;
    }

    /** Returns half of its last digit, as a share of it. */
    private static double rounding(BigDecimal number) {
        return number.signum() == 0
                ? 0
                : 0.5 / number.stripTrailingZeros().unscaledValue().abs().doubleValue();
    }
}
