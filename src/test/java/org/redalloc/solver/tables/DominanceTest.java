package org.redalloc.solver.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DominanceTest {
    @Property(tries = 20, seed = "1")
    void theTreeKeepsWhatCountingKeeps(@ForAll long seed) {
        Random random = new Random(seed);
        int dimensions = 1 + random.nextInt(4);
        int top = 1 + random.nextInt(3);
        List<double[]> points = IntStream.range(0, 1500)
                .mapToObj(i -> random.ints(dimensions, 0, 30)
                        .mapToDouble(value -> value - i / 100)
                        .toArray())
                .toList();
        List<double[]> expected = IntStream.range(0, points.size())
                .filter(i -> points.subList(0, i).stream()
                                .filter(other -> IntStream.range(0, dimensions)
                                        .allMatch(axis -> other[axis] <= points.get(i)[axis]))
                                .count()
                        < top)
                .mapToObj(points::get)
                .toList();
        assertThat(Dominance.filter(
                        points,
                        dimensions,
                        (point, into, offset) -> System.arraycopy(point, 0, into, offset, dimensions),
                        top,
                        () -> {}))
                .isEqualTo(expected);
    }
}
