package org.redalloc.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.structure.Structure;

/**
 * Seeded networks like a carrier's backbone: towns on a plane, and candidate links between near ones. A link may be left
 * out or laid up to three times, and a longer one costs more and fails more often.
 */
public final class Backbones {
    private static final double WIDTH = 1.6;

    private Backbones() {}

    private record Town(double x, double y) {
        double distanceTo(Town other) {
            return Math.hypot(x - other.x, y - other.y);
        }
    }

    /**
     * Returns the cheapest design that joins some towns, from the westmost to the eastmost, with a chance of 0.9999.
     *
     * @param terminals how many towns must be joined, from 2 to all of them
     */
    public static Problem backbone(int towns, int terminals, long seed) {
        Random random = new Random(1000 * seed + towns);
        List<Town> map = IntStream.range(0, towns)
                .mapToObj(i -> new Town(WIDTH * random.nextDouble(), random.nextDouble()))
                .sorted(Comparator.comparingDouble(Town::x))
                .toList();
        List<int[]> pairs = neighbours(map);
        double[] lengths = pairs.stream()
                .mapToDouble(pair -> map.get(pair[0]).distanceTo(map.get(pair[1])))
                .toArray();
        double longest = Arrays.stream(lengths).max().orElseThrow();
        Problem.Builder problem = Problem.named("backbone-" + towns + (terminals > 2 ? "x" + terminals : ""));
        List<Structure.Link> links = new ArrayList<>();
        for (int[] pair : pairs) {
            double length = lengths[links.size()] / longest;
            String name = "link" + (links.size() + 1);
            links.add(Structure.Link.of("town" + pair[0], "town" + pair[1], name));
            problem.subsystem(Subsystem.named(name)
                    .minUnits(0)
                    .maxUnits(3)
                    .component(Component.named("fibre")
                            .reliability(Math.round(9995 - 180 * length) / 1e4)
                            .cost(Math.round(15 + 90 * length))));
        }
        List<String> joined = IntStream.range(0, terminals)
                .mapToObj(i -> "town" + i * (towns - 1) / (terminals - 1))
                .toList();
        return problem.structure(Structure.Network.joining(joined, links))
                .minReliability(0.9999)
                .build();
    }

    /** Returns the Gabriel graph, which is connected: the pairs whose circle on their diameter holds no other town. */
    private static List<int[]> neighbours(List<Town> map) {
        List<int[]> pairs = new ArrayList<>();
        for (int i = 0; i < map.size(); i++) {
            for (int j = i + 1; j < map.size(); j++) {
                Town a = map.get(i);
                Town b = map.get(j);
                if (map.stream().noneMatch(c -> (a.x - c.x) * (b.x - c.x) + (a.y - c.y) * (b.y - c.y) < 0)) {
                    pairs.add(new int[] {i, j});
                }
            }
        }
        return pairs;
    }
}
