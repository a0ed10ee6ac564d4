package org.redalloc.io.internal.tree;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.format.internal.Keys;

/**
 * A node of a file with the path that leads to it. Its conversions throw {@link InvalidInputException}, and
 * {@link #attempt} turns whatever is thrown into a fault at the right line, so that reading can go on.
 */
public final class Cursor {
    public final Node node;

    private final @Nullable Cursor parent;
    private final String label;
    private final Faults faults;

    public Cursor(Node node, Faults faults) {
        this(node, null, "", faults);
    }

    private Cursor(Node node, @Nullable Cursor parent, String label, Faults faults) {
        this.node = node;
        this.parent = parent;
        this.label = label;
        this.faults = faults;
    }

    public String file() {
        return node.place().file();
    }

    private String path() {
        String above = parent == null ? "" : parent.path();
        return above.isEmpty() || label.startsWith("[") ? above + label : above + "." + label;
    }

    public void fault(String cause) {
        faults.add(node.place(), parent == null || !node.place().cell().isEmpty() ? cause : path() + ": " + cause);
    }

    /** Notes something that is allowed but may not be meant. */
    public void warn(String cause) {
        faults.warn(
                parent == null
                        ? file() + ": " + cause
                        : node.place() + ": " + (node.place().cell().isEmpty() ? path() + ": " : "") + cause);
    }

    /** Says in a few words where this is, for a message about another place. */
    public String where() {
        return node.place().cell().isEmpty()
                ? label + " on line " + node.place().line()
                : node.place().cell().replaceFirst(" \\((.*)\\)$", ", under '$1'");
    }

    /** Runs a step, and gives nothing if it throws faults, which are recorded relative to this node. */
    public <T> Optional<T> attempt(Supplier<T> step) {
        try {
            return Optional.of(step.get());
        } catch (InvalidInputException e) {
            e.faults().forEach(this::record);
            return Optional.empty();
        }
    }

    /** Returns the same faults with their places, where their paths start at this node. */
    public InvalidInputException locate(InvalidInputException unplaced) {
        Faults placed = new Faults();
        unplaced.faults().stream().limit(Limits.FAULTS - 1).forEach(new Cursor(node, placed)::record);
        return placed.exception();
    }

    private void record(InvalidInputException.Fault fault) {
        Cursor at = this;
        for (String step : node instanceof Node.Scalar ? List.<String>of() : fault.path()) {
            Cursor from = at;
            at = step.equals(label) && fault.path().size() == 1
                    ? from
                    : from.find(step)
                            .orElseGet(() -> new Cursor(new Node.Scalar(from.node.place(), ""), from, step, faults));
        }
        at.fault(fault.cause());
    }

    /** Finds a key, or the last item with a name: the last, because that is the one that repeats. */
    private Optional<Cursor> find(String step) {
        if (!(node instanceof Node.Sequence list)) {
            return get(step);
        }
        for (int i = list.items().size() - 1; i >= 0; i--) {
            if (list.items().get(i) instanceof Node.Mapping item
                    && (TextNormalizer.clean(item.name()).equals(step)
                            || (item.get("subsystem") instanceof Node.Scalar name
                                    && name.text().equals(step)))) {
                return Optional.of(new Cursor(item, this, step, faults));
            }
        }
        return Optional.empty();
    }

    public Optional<Cursor> get(String key) {
        Node value = node instanceof Node.Mapping map ? map.get(key) : null;
        return value == null ? Optional.empty() : Optional.of(new Cursor(value, this, key, faults));
    }

    public boolean has(String key) {
        return node instanceof Node.Mapping map && map.get(key) != null;
    }

    /** Converts a key's value if it is there. */
    public <T> Optional<T> optional(String key, Function<Cursor, T> conversion) {
        return get(key).flatMap(value -> value.attempt(() -> conversion.apply(value)));
    }

    public <T> Optional<T> required(String key, Function<Cursor, T> conversion) {
        if (!has(key)) {
            fault("lacks the key '" + key + "'");
        }
        return optional(key, conversion);
    }

    /** Checks that this is a map with none but the known keys, each once. */
    public Cursor expect(List<String> known) {
        forEachEntry((key, place) -> {
            if (!known.contains(key)) {
                String hint = !key.isEmpty() && key.chars().allMatch(Character::isDigit)
                        ? "; write numbers without commas"
                        : Keys.nearest(key, known);
                new Cursor(new Node.Scalar(place, key), parent, label, faults)
                        .fault("unknown key '" + key + "'" + (hint.isEmpty() ? Keys.whereItBelongs(key) : hint));
            }
        });
        return this;
    }

    /** Returns the entries of a map whose keys are the user's own. */
    public Map<String, Cursor> entries() {
        Map<String, Cursor> entries = new LinkedHashMap<>();
        forEachEntry((key, place) -> {});
        ((Node.Mapping) node)
                .entries()
                .forEach(entry -> entries.putIfAbsent(
                        TextNormalizer.clean(entry.key()), new Cursor(entry.value(), this, entry.key(), faults)));
        return entries;
    }

    private void forEachEntry(BiConsumer<String, Node.Place> action) {
        if (!(node instanceof Node.Mapping map)) {
            throw mismatch("a map of keys and values");
        }
        Set<String> seen = new HashSet<>();
        for (Node.MapEntry entry : map.entries()) {
            if (seen.add(entry.key())) {
                action.accept(entry.key(), entry.place());
            } else {
                new Cursor(new Node.Scalar(entry.place(), ""), parent, label, faults)
                        .fault("the key '" + entry.key() + "' is given twice");
            }
        }
    }

    public List<Cursor> items() {
        if (!(node instanceof Node.Sequence list)) {
            throw mismatch("a list");
        }
        List<Cursor> items = new ArrayList<>();
        for (Node item : list.items()) {
            items.add(new Cursor(
                    item,
                    this,
                    item instanceof Node.Mapping map && !map.name().isEmpty()
                            ? map.name()
                            : "[" + (items.size() + 1) + "]",
                    faults));
        }
        return items;
    }

    public String text() {
        return scalar("text");
    }

    /** Returns one of the format's own words, whatever keyboard typed it and without a final full stop. */
    public String word() {
        return TextNormalizer.word(text());
    }

    /** Returns the text, or says what was expected in its place. */
    public String scalar(String expected) {
        String text = node instanceof Node.Scalar scalar ? TextNormalizer.clean(scalar.text()) : "";
        if (text.isEmpty()) {
            throw mismatch(expected);
        }
        return text;
    }

    public BigDecimal decimal() {
        return Decimals.parse(scalar("a number"));
    }

    public double number() {
        return decimal().doubleValue();
    }

    public int integer() {
        BigDecimal value = decimal();
        if (value.stripTrailingZeros().scale() > 0) {
            throw mismatch("a whole number");
        }
        if (value.abs().compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
            throw new InvalidInputException(text() + " is too large");
        }
        return value.intValue();
    }

    public boolean flag() {
        return switch (TextNormalizer.word(scalar("true or false")).toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw mismatch("true or false");
        };
    }

    private InvalidInputException mismatch(String expected) {
        String found = node instanceof Node.Scalar scalar
                ? (scalar.text().isBlank() ? "empty" : "'" + scalar.text() + "'")
                : node instanceof Node.Sequence ? "a list" : "a map";
        return new InvalidInputException("must be " + expected + ", but is " + found);
    }
}
