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
    private static final int MARGIN = 24;

    private final Structure.Network network;
    private final Function<Structure, Drawing> cards;

    /** The room that any card needs, centred on its wire. A block's card is the whole of its drawing. */
    private final int cardWidth;

    private final int cardHeight;

    /** How far a junction reaches from its centre, across and upward, with its card if it can fail. */
    private final int junctionX;

    private final int junctionY;
    private final Map<String, Point> junctions = new LinkedHashMap<>();

    private record Point(int x, int y) {
        boolean isUnder(Point card, int reachX, int reachY) {
            return Math.abs(x - card.x) < reachX && Math.abs(y - card.y) < reachY;
        }
    }

    NetworkLayout(Structure.Network network, Function<Structure, Drawing> cards) {
        this.network = network;
        this.cards = cards;
        List<Drawing> all = network.members().stream().map(cards).toList();
        cardWidth = all.stream().mapToInt(card -> card.width).max().orElse(BlockDiagram.CARD_WIDTH);
        cardHeight = all.stream()
                .mapToInt(card -> 2 * Math.max(card.axis, card.height - card.axis))
                .max()
                .orElse(BlockDiagram.CARD_HEIGHT);
        junctionX = network.nodes().isEmpty() ? 0 : cardWidth / 2;
        junctionY = network.nodes().isEmpty() ? 0 : cardHeight / 2;
        int columnWidth = 2 * cardWidth + 16 + junctionX;
        int rowHeight = 2 * cardHeight + 76 + junctionY;
        List<List<String>> columns = columns();
        for (int column = 0; column < columns.size(); column++) {
            List<String> names = columns.get(column);
            for (int row = 0; row < names.size(); row++) {
                junctions.put(
                        names.get(row),
                        new Point(
                                MARGIN + junctionX + column * columnWidth,
                                (2 * row - names.size() + 1) * rowHeight / 2));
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
        return bends.stream().noneMatch(other -> other.isUnder(card, cardWidth + 4, cardHeight + 8))
                && junctions.values().stream()
                        .noneMatch(junction -> junction.isUnder(
                                card, cardWidth / 2 + junctionX + 12, cardHeight / 2 + junctionY + 28));
    }

    Drawing draw() {
        List<Point> bends = bends();
        int[] ys = Stream.concat(
                        bends.stream().flatMap(bend -> Stream.of(bend.y - cardHeight / 2, bend.y + cardHeight / 2)),
                        junctions.values().stream()
                                .flatMap(junction ->
                                        Stream.of(junction.y - junctionY - MARGIN, junction.y + junctionY + MARGIN)))
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        int axis = -ys[0];
        Drawing drawing = new Drawing(at(network.sink()).x + junctionX + MARGIN, ys[ys.length - 1] + axis, axis);
        drawing.wire(0, axis, MARGIN + junctionX, axis).wire(at(network.sink()).x, axis, drawing.width, axis);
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
                    .member()
                    .map(cards)
                    .ifPresent(card -> drawing.place(card, bend.x - card.width / 2, bend.y + axis - card.axis));
        }
        junctions.forEach((name, point) -> junction(drawing, name, point.x, point.y + axis, point.y > 0));
        return drawing;
    }

    /** Where there are more than two terminals, each is larger than the other junctions and says what it is. */
    private void junction(Drawing drawing, String name, int x, int y, boolean labelBelow) {
        boolean marked =
                !network.otherTerminals().isEmpty() && network.terminals().contains(name);
        Structure needed = network.nodes().get(name);
        int offset = labelBelow ? 20 : -11;
        if (needed == null) {
            drawing.dot("junction", x, y, marked ? 8 : 5);
        } else {
            Drawing card = cards.apply(needed);
            drawing.place(card, x - card.width / 2, y - card.axis);
            offset += labelBelow ? card.height - card.axis : -card.axis;
        }
        drawing.label("kind halo", x, y + offset, Drawing.clipped(name, 10) + (marked ? " (terminal)" : ""));
    }
}
