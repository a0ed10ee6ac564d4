package org.redalloc.solver.space;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.redalloc.model.internal.SystemModel;

/**
 * Resources as columns of whole steps, so that sums of {@code double}s are exact and 0.1 + 0.2 fits 0.3.
 *
 * <p>Each resource has a leading column, with steps as fine as its greatest possible total leaves room for. Digits that
 * are finer still go in remainder columns, after all the leading ones, and are never carried. So a leading column is
 * never above the true amount, which keeps every bound and every test against a limit valid; and a design that is no
 * higher in all columns truly uses no more, which keeps dominance valid. Only a verdict on a whole design needs the
 * exact sum.
 */
public final class Amounts {
    /** Whole numbers are exact up to four times this, which leaves room for differences and sums of them. */
    private static final double MOST_STEPS = 0x1p51;

    final List<Resource> columns = new ArrayList<>();
    /** For each resource, the numbers of its remainder columns. */
    private final int[][] remainders;

    /** Takes the names of the resources, and the limits that some of them have. */
    Amounts(SystemModel model, List<String> names, Map<String, BigDecimal> limits) {
        remainders = new int[names.size()][];
        List<Resource> finer = new ArrayList<>();
        for (String name : names) {
            BigDecimal limit = limits.get(name);
            double largest = 0;
            for (int i = 0; i < model.size(); i++) {
                largest += Math.min(
                        model.mostUse(i, name), limit == null ? Double.POSITIVE_INFINITY : limit.doubleValue());
            }

            int needed = needed(model, name);
            int decimals = (int) Math.min(
                    needed, Math.floor(Math.log10(MOST_STEPS / Math.max(largest, Double.MIN_NORMAL * MOST_STEPS))));
            int first = names.size() + finer.size();
            for (int reached = decimals; reached < needed; ) {
                reached += Resource.REMAINDER_DIGITS;
                Resource column = new Resource(name, reached, true);
                // A sum that is made before it is split into columns may carry from the next one.
                Resource next = new Resource(name, reached + Resource.REMAINDER_DIGITS, true);
                boolean[] isUsed = {false};
                charges(
                        model,
                        name,
                        amount -> isUsed[0] = isUsed[0] || column.steps(amount) > 0 || next.steps(amount) > 0);
                if (isUsed[0]) {
                    finer.add(column);
                }
            }
            remainders[columns.size()] =
                    IntStream.range(first, names.size() + finer.size()).toArray();
            columns.add(new Resource(name, decimals, false));
        }
        columns.addAll(finer);
    }

    /** Returns the most decimals that an amount of a resource has. */
    private static int needed(SystemModel model, String name) {
        int[] needed = {Integer.MIN_VALUE};
        charges(model, name, amount -> {
            if (amount.signum() > 0 && amount.scale() > needed[0]) {
                needed[0] = Math.max(needed[0], amount.stripTrailingZeros().scale());
            }
        });
        return needed[0] == Integer.MIN_VALUE ? 0 : needed[0];
    }

    private static void charges(SystemModel model, String name, Consumer<BigDecimal> into) {
        for (int i = 0; i < model.size(); i++) {
            model.subsystem(i).uses().charges(name, model.rules(i), into);
        }
    }

    /** Returns the number of resources, each of which has the leading column of its own number. */
    public int resources() {
        return remainders.length;
    }

    /** Returns whether a resource's leading column is all of it. */
    public boolean isExact(int resource) {
        return remainders[resource].length == 0;
    }

    /** Returns the numbers of all of a resource's columns. */
    public IntStream columnsOf(int resource) {
        return IntStream.concat(IntStream.of(resource), Arrays.stream(remainders[resource]));
    }

    /** Returns exactly how much of a resource some columns hold. */
    public BigDecimal amount(double[] use, int resource) {
        return columnsOf(resource)
                .mapToObj(column -> new BigDecimal(use[column])
                        .scaleByPowerOfTen(-columns.get(column).decimals()))
                .reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** Returns the fewest steps of a resource's leading column that are no less than its exact amount. */
    double ceiling(double[] use, int resource) {
        return isExact(resource)
                ? use[resource]
                : -columns.get(resource).steps(amount(use, resource).negate());
    }

    /** Orders two uses by their exact amount of a resource. */
    public int compare(double[] a, double[] b, int resource) {
        return isExact(resource)
                ? Double.compare(a[resource], b[resource])
                : amount(a, resource).compareTo(amount(b, resource));
    }

    /** Returns an amount that any two unequal totals of a resource differ by at least. */
    public BigDecimal grain(int resource) {
        return BigDecimal.ONE.scaleByPowerOfTen(-columnsOf(resource)
                .map(column -> columns.get(column).decimals())
                .max()
                .orElseThrow());
    }

    /** Returns a use of several resources as one number, by a weight for each. */
    public static double burden(double[] weights, double[] use) {
        double burden = 0;
        for (int r = 0; r < use.length; r++) {
            burden += weights[r] * use[r];
        }
        return burden;
    }
}
