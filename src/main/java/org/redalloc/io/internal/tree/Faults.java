package org.redalloc.io.internal.tree;

import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.redalloc.InvalidInputException;

/** The faults found in one input, which are reported together, in the order of their lines. */
public final class Faults {
    private record LocatedFault(Node.Place place, String message) {}

    private final Set<LocatedFault> found = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    /** Ends the reading, past the handlers that would record it as one more fault. */
    static final class TooManyFaults extends RuntimeException {}

    public void add(Node.Place place, String message) {
        found.add(new LocatedFault(place, message));
        if (found.size() >= Limits.FAULTS) {
            throw new TooManyFaults();
        }
    }

    void warn(String message) {
        warnings.add(message);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    public int count() {
        return found.size();
    }

    /** Runs a reader, and returns its result unless it found faults. */
    public <T> T check(Supplier<Optional<T>> reader) {
        Optional<T> result;
        try {
            result = reader.get();
        } catch (TooManyFaults e) {
            result = Optional.empty();
        }
        if (found.isEmpty()) {
            return result.orElseThrow();
        }
        throw exception();
    }

    InvalidInputException exception() {
        Stream<String> lines = found.stream()
                .sorted(Comparator.comparing(
                                (LocatedFault fault) -> fault.place().file())
                        .thenComparingInt(fault -> fault.place().line()))
                .map(fault -> fault.place() + ": " + fault.message());
        Stream<String> doubts = found.stream()
                .map(fault -> fault.place().doubt())
                .distinct()
                .filter(doubt ->
                        found.stream().noneMatch(fault -> fault.message().contains(doubt)));
        Stream<String> more =
                found.size() < Limits.FAULTS ? Stream.empty() : Stream.of("stopped after " + Limits.FAULTS + " errors");
        return new InvalidInputException(Stream.concat(Stream.concat(lines, doubts), more)
                .map(line -> new InvalidInputException.Fault(List.of(), line))
                .toList());
    }
}
