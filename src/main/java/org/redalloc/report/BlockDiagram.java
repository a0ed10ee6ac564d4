package org.redalloc.report;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.redalloc.model.Allocation;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

/** Lays out the reliability block diagram of a design. A series is cut into pieces, so that the page can wrap it. */
final class BlockDiagram implements Structure.Visitor<Drawing> {
    static final int CARD_WIDTH = 124;
    static final int CARD_HEIGHT = 82;

    private static final int GAP = 12;
    private static final int MOST_CARDS = 100;
    private static final int MOST_NODES = 500;
    private static final int MOST_PIPS = 8;
    private static final int PER_ROW = 5;
    private static final int LETTERS = 17;

    private final Problem problem;
    private final Evaluation design;
    private final Map<String, Integer> indices = new HashMap<>();

    BlockDiagram(Problem problem, Evaluation design) {
        this.problem = problem;
        this.design = design;
        problem.subsystems().forEach(subsystem -> indices.put(subsystem.name(), indices.size()));
    }

    /** Returns the pieces, or {@code false} if there would be too many boxes to read. */
    Object model() {
        if (indices.size() > Section.MOST_LISTED || !fits(problem.structure())) {
            return false;
        }
        Structure root = problem.structure();
        while (root instanceof Structure.Block block) {
            root = block.body();
        }
        List<Drawing> pieces = (root instanceof Structure.Series ? root.members() : List.of(root))
                .stream().map(piece -> row(List.of(piece.accept(this)), GAP)).toList();
        return Map.of(
                "pieces",
                pieces.stream()
                        .map(piece -> Map.of("drawing", piece.model(), "drop", piece.axis - piece.height))
                        .toList());
    }

    /** A block is drawn wherever it is named, so this counts the tree, and stops as soon as that is too large. */
    private static boolean fits(Structure root) {
        Deque<Structure> waiting = new ArrayDeque<>(List.of(root));
        int cards = 0;
        for (int nodes = 0; !waiting.isEmpty() && nodes < MOST_NODES; nodes++) {
            Structure node = waiting.pop();
            cards += node instanceof Structure.Member ? 1 : 0;
            if (node instanceof Structure.Network network) {
                cards += (int) network.links().stream()
                        .filter(link -> link.member().isEmpty())
                        .count();
            }
            waiting.addAll(node.members());
        }
        return waiting.isEmpty() && cards <= MOST_CARDS;
    }

    private List<Drawing> members(Structure node) {
        return node.members().stream().map(member -> member.accept(this)).toList();
    }

    @Override
    public Drawing member(Structure.Member member) {
        return card(member.subsystem());
    }

    @Override
    public Drawing block(Structure.Block block) {
        return block.body().accept(this);
    }

    @Override
    public Drawing kOutOfN(Structure.KOutOfN vote) {
        return stack(members(vote), vote.k() + "/" + vote.members().size());
    }

    @Override
    public Drawing series(Structure.Series series) {
        return row(members(series), 0);
    }

    @Override
    public Drawing parallel(Structure.Parallel parallel) {
        return stack(members(parallel), "");
    }

    @Override
    public Drawing consecutive(Structure.Consecutive line) {
        return neighbours(
                members(line),
                line.circular(),
                line.k() + " neighbours have all failed"
                        + (line.sourceReach() > line.k() ? "; source reach " + line.sourceReach() : ""));
    }

    @Override
    public Drawing window(Structure.Window window) {
        return neighbours(
                members(window), window.circular(), window.k() + " of any " + window.r() + " neighbours have failed");
    }

    @Override
    public Drawing dualMode(Structure.DualMode line) {
        return neighbours(
                members(line), false, line.kOpen() + " neighbours are open or " + line.kShort() + " are short");
    }

    @Override
    public Drawing network(Structure.Network network) {
        return new NetworkLayout(network, member -> member.accept(this)).draw();
    }

    /** One subsystem, with a pip for each unit: solid if it runs from the start, and hollow if it waits. */
    private Drawing card(String name) {
        int index = Objects.requireNonNull(indices.get(name));
        Allocation allocation = design.design().allocations().get(index);
        int required = problem.subsystems().get(index).required();
        int units = allocation.unitCount();
        boolean standby = allocation.redundancy() != Redundancy.ACTIVE && units > required;
        String kind = (standby
                        ? allocation.redundancy() + (required > 1 ? "" : " standby")
                        : units > 1 ? "active" : units == 1 ? "single unit" : "left out")
                + (required > 1 ? ", need " + required : "");
        int middle = CARD_WIDTH / 2;
        Drawing card = new Drawing(CARD_WIDTH, CARD_HEIGHT, CARD_HEIGHT / 2)
                .box(
                        standby ? "card standby" : units == 0 ? "card empty" : "card",
                        0,
                        0,
                        CARD_WIDTH,
                        CARD_HEIGHT,
                        name + ": " + allocation.describeUnits())
                .label("name", middle, 18, Drawing.clipped(name, LETTERS - 1))
                .label("detail", middle, 54, Drawing.clipped(allocation.describeUnits(), LETTERS + 2))
                .label("kind", middle, 72, kind);
        int pips = Math.min(units, MOST_PIPS);
        for (int unit = 0; unit < pips; unit++) {
            card.dot(
                    standby && unit >= required ? "pip waiting" : "pip",
                    middle + 13 * unit - 13 * (pips - 1) / 2,
                    32,
                    4);
        }
        return card;
    }

    private static Drawing row(List<Drawing> members, int lead) {
        int axis = members.stream().mapToInt(member -> member.axis).max().orElseThrow() + 1;
        int below = members.stream()
                        .mapToInt(member -> member.height - member.axis)
                        .max()
                        .orElseThrow()
                + 1;
        Drawing row = new Drawing(
                members.stream().mapToInt(member -> member.width + GAP).sum() - GAP + 2 * lead, axis + below, axis);
        int x = 0;
        for (Drawing member : members) {
            int start = x + (x == 0 ? lead : GAP);
            row.wire(x, axis, start, axis).place(member, start, axis - member.axis);
            x = start + member.width;
        }
        return row.wire(x, axis, row.width, axis);
    }

    private static Drawing stack(List<Drawing> members, String vote) {
        int inner = members.stream().mapToInt(member -> member.width).max().orElseThrow() + 2 * GAP;
        int height = members.stream().mapToInt(member -> member.height + GAP).sum() - GAP;
        Drawing last = members.get(members.size() - 1);
        int top = members.get(0).axis;
        int bottom = height - last.height + last.axis;
        Drawing stack = new Drawing(inner + (vote.isEmpty() ? 0 : 56), height, (top + bottom) / 2)
                .wire(0, top, 0, bottom)
                .wire(inner, top, inner, bottom);
        int y = 0;
        for (Drawing member : members) {
            int x = (inner - member.width) / 2;
            stack.wire(0, y + member.axis, x, y + member.axis)
                    .wire(x + member.width, y + member.axis, inner, y + member.axis)
                    .place(member, x, y);
            y += member.height + GAP;
        }
        return vote.isEmpty()
                ? stack
                : stack.wire(inner, stack.axis, stack.width, stack.axis)
                        .dot("voter", inner + 32, stack.axis, 22)
                        .label("name", inner + 32, stack.axis + 4, vote);
    }

    /** Members whose order matters but which are not wired to each other: numbered, in a frame that states the rule. */
    private static Drawing neighbours(List<Drawing> members, boolean ring, String failure) {
        int cellWidth = members.stream().mapToInt(member -> member.width).max().orElseThrow() + 2 * GAP + 8;
        int cellHeight =
                members.stream().mapToInt(member -> member.height).max().orElseThrow() + GAP;
        int columns = Math.max(1, Math.min(members.size(), PER_ROW * (CARD_WIDTH + 2 * GAP + 8) / cellWidth));
        String rule = (ring ? "Ring: fails when " : "Line: fails when ") + failure;
        int width = Math.max(columns * cellWidth + GAP + 4, 7 * rule.length() + 2 * GAP);
        int height = 36 + (members.size() + columns - 1) / columns * cellHeight;
        Drawing frame = new Drawing(width, height, height / 2)
                .box("frame", 0, 0, width, height, rule)
                .label("rule", width / 2, 22, rule);
        for (int i = 0; i < members.size(); i++) {
            int x = (width - columns * cellWidth) / 2 + i % columns * cellWidth;
            int y = 36 + i / columns * cellHeight;
            frame.label("kind", x + GAP + 2, y + members.get(i).axis + 4, String.valueOf(i + 1))
                    .place(members.get(i), x + 2 * GAP + 2, y);
        }
        return frame;
    }
}
