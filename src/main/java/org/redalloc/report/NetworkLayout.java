package org.redalloc.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.redalloc.structure.Structure;

/** Draws a network in columns, by distance from the source, with each link's card halfway along it. */
final class NetworkLayout {
    private static final int COLUMN = 2 * BlockDiagram.CARD_WIDTH + 16;
    private static final int ROW = 2 * BlockDiagram.CARD_HEIGHT + 76;
    private static final int MARGIN = 24;

    private final Structure.Network network;
    private final Function<String, Drawing> cards;
    private final Map<String, Point> junctions = new LinkedHashMap<>();

    private record Point(int x, int y) {
        boolean isUnder(Point card, int reachX, int reachY) {
            return Math.abs(x - card.x) < reachX && Math.abs(y - card.y) < reachY;
        }
    }

    NetworkLayout(Structure.Network network, Function<String, Drawing> cards) {
        this.network = network;
        this.cards = cards;
        List<List<String>> columns = columns();
        for (int column = 0; column < columns.size(); column++) {
            List<String> names = columns.get(column);
            for (int row = 0; row < names.size(); row++) {
                junctions.put(
                        names.get(row), new Point(MARGIN + column * COLUMN, (2 * row - names.size() + 1) * ROW / 2));
            }
        }
    }

    private List<List<String>> columns() {
        Set<String> left = new LinkedHashSet<>();
        network.links().forEach(link -> left.addAll(List.of(link.from(), link.to())));
        left.removeAll(List.of(network.source(), network.sink()));
        List<List<String>> columns = new ArrayList<>(List.of(List.of(network.source())));
        while (!left.isEmpty()) {
            List<String> next = columns.get(columns.size() - 1).stream()
                    .flatMap(junction -> network.links().stream()
                            .filter(link ->
                                    link.from().equals(junction) || link.to().equals(junction)))
                    .flatMap(link -> Stream.of(link.from(), link.to()))
                    .filter(left::contains)
                    .distinct()
                    .toList();
            columns.add(next.isEmpty() ? List.of(left.iterator().next()) : next);
            columns.get(columns.size() - 1).forEach(left::remove);
        }
        columns.add(List.of(network.sink()));
        return columns;
    }

    private Point at(String junction) {
        return Objects.requireNonNull(junctions.get(junction));
    }

    /** Puts each link's bend at its middle, or as near above or below as is free. */
    private List<Point> bends() {
        List<Point> bends = new ArrayList<>();
        for (Structure.Link link : network.links()) {
            Point middle =
                    new Point((at(link.from()).x + at(link.to()).x) / 2, (at(link.from()).y + at(link.to()).y) / 2);
            Point bend = middle;
            for (int tried = 1; !isFree(bend, bends); tried++) {
                bend = new Point(middle.x, middle.y + (tried % 2 == 0 ? -1 : 1) * ((tried + 1) / 2) * 24);
            }
            bends.add(bend);
        }
        return bends;
    }

    private boolean isFree(Point card, List<Point> bends) {
        return bends.stream()
                        .noneMatch(
                                other -> other.isUnder(card, BlockDiagram.CARD_WIDTH + 4, BlockDiagram.CARD_HEIGHT + 8))
                && junctions.values().stream()
                        .noneMatch(junction -> junction.isUnder(
                                card, BlockDiagram.CARD_WIDTH / 2 + 12, BlockDiagram.CARD_HEIGHT / 2 + 28));
    }

    Drawing draw() {
        List<Point> bends = bends();
        int[] ys = Stream.concat(
                        bends.stream()
                                .flatMap(bend -> Stream.of(
                                        bend.y - BlockDiagram.CARD_HEIGHT / 2, bend.y + BlockDiagram.CARD_HEIGHT / 2)),
                        junctions.values().stream()
                                .flatMap(junction -> Stream.of(junction.y - MARGIN, junction.y + MARGIN)))
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        int axis = -ys[0];
        Drawing drawing = new Drawing(at(network.sink()).x + MARGIN, ys[ys.length - 1] + axis, axis);
        drawing.wire(0, axis, MARGIN, axis).wire(drawing.width - MARGIN, axis, drawing.width, axis);
        for (int i = 0; i < bends.size(); i++) {
            Structure.Link link = network.links().get(i);
            Point bend = bends.get(i);
            drawing.wire(at(link.from()).x, at(link.from()).y + axis, bend.x, bend.y + axis)
                    .line(
                            link.directed() ? "wire arrow" : "wire",
                            bend.x,
                            bend.y + axis,
                            at(link.to()).x,
                            at(link.to()).y + axis);
        }
        for (int i = 0; i < bends.size(); i++) {
            Point bend = bends.get(i);
            network.links()
                    .get(i)
                    .subsystem()
                    .map(cards)
                    .ifPresent(card -> drawing.place(card, bend.x - card.width / 2, bend.y + axis - card.axis));
        }
        junctions.forEach((name, point) -> drawing.dot("junction", point.x, point.y + axis, 5)
                .label("kind halo", point.x, point.y + axis + (point.y > 0 ? 20 : -11), Drawing.clipped(name, 10)));
        return drawing;
    }
}
