package org.redalloc.report.internal.diagram;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Joins drawings in series, in parallel, by a vote, or in a frame that states a rule. */
final class Wiring {
    static final int GAP = 16;

    /** What a vote adds to the width of its widest branch, at least. */
    static final int VOTER_ROOM = 100;

    /** The room for a member's number in a frame. */
    static final int NUMBER_ROOM = 26;

    private static final int BETWEEN_BRANCHES = 10;
    private static final int BETWEEN_ROWS = 28;
    private static final int VOTER_RADIUS = 21;

    /** How many edges show behind something that has copies, at most, and how far apart. */
    private static final int MOST_SHEETS = 2;

    private static final int SHEET_OFFSET = 4;

    /** What the frame around a copy adds to its width, at most. */
    static final int COPIES_ROOM = 2 * GAP + MOST_SHEETS * SHEET_OFFSET;

    private Wiring() {}

    private static int widest(List<Graphic> members) {
        return members.stream().mapToInt(member -> member.width).max().orElseThrow();
    }

    /** Adds a length of wire at each end. */
    static Graphic withLeads(Graphic inner) {
        int width = inner.width + 2 * GAP;
        return new Graphic(width, inner.height, inner.in, inner.out)
                .wire(0, inner.in, GAP, inner.in)
                .wire(width - GAP, inner.out, width, inner.out)
                .place(inner, GAP, 0);
    }

    /** Splits members into rows that fit the room. A member that is too wide has a row to itself. */
    private static List<List<Graphic>> rows(List<Graphic> members, int room) {
        List<List<Graphic>> rows = new ArrayList<>();
        int used = 0;
        for (Graphic member : members) {
            if (rows.isEmpty() || used + member.width > room) {
                rows.add(new ArrayList<>());
                used = 0;
            }
            rows.get(rows.size() - 1).add(member);
            used += member.width + GAP;
        }
        return rows;
    }

    /** Draws a series. If it is too long, a wire returns from the end of each row to the start of the next. */
    static Graphic series(List<Graphic> members, int room) {
        if (rows(members, room).size() == 1 || members.size() == 1) {
            return row(members);
        }
        List<Graphic> rows =
                rows(members, room - 2 * GAP).stream().map(Wiring::row).toList();
        Graphic last = rows.get(rows.size() - 1);
        int height = rows.stream().mapToInt(row -> row.height + BETWEEN_ROWS).sum() - BETWEEN_ROWS;
        Graphic series = new Graphic(widest(rows) + 2 * GAP, height, rows.get(0).in, height - last.height + last.out);
        series.wire(0, series.in, GAP, series.in).wire(GAP + last.width, series.out, series.width, series.out);
        int y = 0;
        for (int i = 0; i < rows.size(); i++) {
            Graphic row = rows.get(i);
            series.place(row, GAP, y);
            int next = y + row.height + BETWEEN_ROWS;
            if (i + 1 < rows.size()) {
                int end = GAP + row.width;
                int turn = end + GAP - 2;
                int between = next - BETWEEN_ROWS / 2;
                int in = next + rows.get(i + 1).in;
                int out = y + row.out;
                series.line("wire return", "", end, out, turn, out, turn, between, 2, between, 2, in, GAP, in)
                        .arrowhead("head", turn, between, turn / 2, between);
            }
            y = next;
        }
        return series;
    }

    private static Graphic row(List<Graphic> members) {
        int level = 0;
        int top = 0;
        int bottom = 0;
        for (Graphic member : members) {
            top = Math.min(top, level - member.in);
            bottom = Math.max(bottom, level - member.in + member.height);
            level += member.out - member.in;
        }
        int width = members.stream().mapToInt(member -> member.width + GAP).sum() - GAP;
        Graphic row = new Graphic(width, bottom - top, -top, level - top);
        int x = 0;
        int y = row.in;
        for (Graphic member : members) {
            if (x > 0) {
                row.wire(x - GAP, y, x, y);
            }
            row.place(member, x, y - member.in);
            x += member.width + GAP;
            y += member.out - member.in;
        }
        return row;
    }

    static Graphic parallel(List<Graphic> members) {
        if (members.size() == 1) {
            return members.get(0);
        }
        Graphic stack = branches(members, 0);
        int[] outs = levels(members, member -> member.out);
        return stack.wire(stack.width, outs[0], stack.width, outs[outs.length - 1]);
    }

    /** Draws branches that each reach the voter by a wire of their own, since the voter must tell them apart. */
    static Graphic vote(List<Graphic> members, String rule) {
        int[] outs = levels(members, member -> member.out);
        int extra = Math.max(VOTER_ROOM - 2 * GAP, (outs[outs.length - 1] - outs[0]) / 4 + 2 * VOTER_RADIUS);
        Graphic stack = branches(members, extra);
        int end = stack.width - extra;
        int centre = stack.width - VOTER_RADIUS;
        for (int out : outs) {
            double angle = Math.atan2(out - stack.out, end - centre);
            int x = centre + (int) Math.round(VOTER_RADIUS * Math.cos(angle));
            int y = stack.out + (int) Math.round(VOTER_RADIUS * Math.sin(angle));
            stack.line("wire vote", "", end, out, x, y).arrowhead("head", end, out, x, y);
        }
        return stack.dot("voter", centre, stack.out, VOTER_RADIUS).label(Font.NAME, centre, stack.out + 4, rule);
    }

    /** Returns the height in a stack of some point of each member. */
    private static int[] levels(List<Graphic> members, ToIntFunction<Graphic> point) {
        int[] levels = new int[members.size()];
        int y = 0;
        for (int i = 0; i < levels.length; i++) {
            levels[i] = y + point.applyAsInt(members.get(i));
            y += members.get(i).height + BETWEEN_BRANCHES;
        }
        return levels;
    }

    /** Stacks members that share a wire on the left and have loose ends on the right, with some extra width beyond. */
    private static Graphic branches(List<Graphic> members, int extra) {
        int inner = widest(members) + 2 * GAP;
        int last = members.size() - 1;
        int[] ins = levels(members, member -> member.in);
        int[] outs = levels(members, member -> member.out);
        Graphic stack = new Graphic(
                        inner + extra,
                        levels(members, member -> member.height)[last],
                        (ins[0] + ins[last]) / 2,
                        (outs[0] + outs[last]) / 2)
                .wire(0, ins[0], 0, ins[last]);
        for (int i = 0; i <= last; i++) {
            Graphic member = members.get(i);
            int x = (inner - member.width) / 2;
            stack.wire(0, ins[i], x, ins[i])
                    .wire(x + member.width, outs[i], inner, outs[i])
                    .place(member, x, ins[i] - member.in);
        }
        return stack;
    }

    /** Draws a dashed line around a named block, which the wire passes through. */
    static Graphic named(String name, Graphic body) {
        Graphic inner = withLeads(body);
        int top = Font.KIND.lineHeight + 8;
        return new Graphic(inner.width, top + inner.height + BETWEEN_BRANCHES, top + inner.in, top + inner.out)
                .outline("block", name)
                .label(Font.KIND, inner.width / 2, top - 8, Font.KIND.clipped(name, body.width))
                .place(inner, 0, top);
    }

    /** Draws one copy in a frame that the wire passes through, under the number of copies and their vote. */
    static Graphic copied(BuiltCopies copies, Graphic body) {
        Graphic inner = withLeads(body);
        int room = body.width + GAP;
        List<String> lines = new ArrayList<>(List.of(copies.title()));
        if (Font.NAME.width(copies.title()) > room) {
            String vote = String.join(" ", copies.phrases());
            lines.set(0, Font.NAME.clipped(copies.name() + ":", room));
            lines.addAll(Font.NAME.width(vote) > room ? copies.phrases() : List.of(vote));
        }
        int top = lines.size() * Font.NAME.lineHeight + BETWEEN_BRANCHES;
        Graphic frame = new Graphic(inner.width, top + inner.height + BETWEEN_BRANCHES, top + inner.in, top + inner.out)
                .outline(copies.number() == 0 ? "copies empty" : "copies", copies.title());
        for (int i = 0; i < lines.size(); i++) {
            frame.label(Font.NAME, inner.width / 2, 2 + (i + 1) * Font.NAME.lineHeight, lines.get(i));
        }
        Graphic stack = stacked(copies, frame.place(inner, 0, top));
        return stack.wire(frame.width, stack.out, stack.width, stack.out);
    }

    /** Shows the edges of further copies behind a box. */
    static Graphic stacked(BuiltCopies copies, Graphic front) {
        int depth = Math.min(copies.number() - 1, MOST_SHEETS) * SHEET_OFFSET;
        if (depth <= 0) {
            return front;
        }
        Graphic stack = new Graphic(front.width + depth, front.height + depth, front.in + depth, front.out + depth);
        for (int offset = depth; offset > 0; offset -= SHEET_OFFSET) {
            stack.place(
                    new Graphic(front.width, front.height).outline("sheet", copies.title()), offset, depth - offset);
        }
        return stack.place(front, 0, depth);
    }

    /** Draws members that are not wired to each other in numbered rows. */
    static Graphic numbered(List<Graphic> members, int room) {
        List<Graphic> cells = new ArrayList<>();
        for (Graphic inner : members) {
            // An outline shows where a member of several cards ends.
            Graphic member = inner.width == Cards.WIDTH
                    ? inner
                    : new Graphic(inner.width + BETWEEN_BRANCHES, inner.height + BETWEEN_BRANCHES)
                            .outline("block", "Member " + (cells.size() + 1))
                            .place(inner, BETWEEN_BRANCHES / 2, BETWEEN_BRANCHES / 2);
            cells.add(new Graphic(member.width + NUMBER_ROOM, member.height)
                    .label(Font.KIND, NUMBER_ROOM / 2, 16, String.valueOf(cells.size() + 1))
                    .place(member, NUMBER_ROOM, 0));
        }
        int pitch = widest(cells);
        int columns = Math.max(1, Math.min(cells.size(), room / pitch));
        int[] tops = new int[(cells.size() + columns - 1) / columns + 1];
        for (int i = 0; i < cells.size(); i++) {
            int row = i / columns;
            tops[row + 1] = Math.max(tops[row + 1], tops[row] + cells.get(i).height + BETWEEN_BRANCHES);
        }
        Graphic grid = new Graphic(columns * pitch, tops[tops.length - 1] - BETWEEN_BRANCHES);
        for (int i = 0; i < cells.size(); i++) {
            grid.place(cells.get(i), i % columns * pitch, tops[i / columns]);
        }
        return grid;
    }

    /** Draws a frame that the wire ends at, with the rule by which its contents work. */
    static Graphic framed(String rule, Graphic contents) {
        int inner = Math.max(contents.width, 2 * Cards.WIDTH);
        List<String> lines = Font.DETAIL.lines(rule, inner, 4);
        int top = lines.size() * Font.DETAIL.lineHeight + GAP + 2;
        Graphic frame = new Graphic(inner + GAP, top + contents.height + GAP).outline("frame", rule);
        for (int i = 0; i < lines.size(); i++) {
            frame.label(Font.DETAIL, frame.width / 2, 5 + (i + 1) * Font.DETAIL.lineHeight, lines.get(i));
        }
        return frame.place(contents, (frame.width - contents.width) / 2, top);
    }
}
