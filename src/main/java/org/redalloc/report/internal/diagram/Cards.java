package org.redalloc.report.internal.diagram;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Allocation;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.report.internal.text.TypedInputs;
import org.redalloc.structure.Structure;

/** Draws what a design puts in each subsystem: as a card, or as a small tag where a network has no room for cards. */
final class Cards {
    static final int WIDTH = 132;

    private static final int PADDING = 5;
    private static final int ROOM = WIDTH - 2 * PADDING;
    private static final int TAG_ROOM = 84;
    private static final int MOST_NAME_LINES = 4;
    private static final int MOST_TYPES = 4;
    private static final int DOTS_IN_A_ROW = 10;
    private static final int DOT_PITCH = 11;

    /** More dots than this cannot be counted at a glance, so a number takes their place. */
    private static final int MOST_DOTS = 20;

    private final Problem problem;
    private final TypedInputs typed;
    private final Map<String, InstalledGroup> groups = new HashMap<>();
    private final Map<String, Integer> numbers;

    private record Line(Font font, String text) {}

    Cards(Problem problem, Evaluation design, TypedInputs typed) {
        this.typed = typed;
        this.problem = problem;
        SystemModel model = SystemState.of(design).model();
        numbers = model.copies();
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            Allocation built = model.instances(i).signum() > 0
                    ? design.design().allocations().get(i)
                    : new Allocation(subsystem.name(), Redundancy.ACTIVE, Map.of());
            groups.put(subsystem.name(), new InstalledGroup(problem, subsystem, built));
        }
    }

    Optional<BuiltCopies> copies(String name) {
        return Optional.ofNullable(problem.copies().get(name))
                .map(rule -> new BuiltCopies(name, numbers.getOrDefault(name, 0), rule));
    }

    /** A block that has the name of its only subsystem leaves the copies to that. */
    Optional<BuiltCopies> copiesOfBlock(Structure node) {
        return node instanceof Structure.Block block && !groups.containsKey(block.name())
                ? copies(block.name())
                : Optional.empty();
    }

    InstalledGroup group(String name) {
        return Objects.requireNonNull(groups.get(name));
    }

    private static String style(InstalledGroup group) {
        return group.units() == 0 ? "empty" : group.isStandby() ? "standby" : "active";
    }

    private String tooltip(InstalledGroup group) {
        return group.subsystem().name() + ": " + typed.units(group.subsystem(), group.allocation())
                + group.subsystem().components().stream()
                        .filter(type ->
                                !type.parts().isEmpty() && group.allocation().count(type.name()) > 0)
                        .map(train -> train.parts().stream()
                                .map(part -> part.quantity() + " x " + part.name())
                                .collect(Collectors.joining(", ", "; each " + train.name() + " contains ", "")))
                        .collect(Collectors.joining());
    }

    /** Draws a subsystem with a dot for each unit: solid if it runs from the start, and hollow if it waits. */
    Graphic card(String name, boolean repeated) {
        InstalledGroup group = group(name);
        List<Line> head = lines(Font.NAME, name, MOST_NAME_LINES);
        List<Line> body = details(group);
        if (repeated) {
            body.addAll(lines(Font.REPEATED, "repeated", 1));
        }
        int dots = group.units() <= MOST_DOTS ? group.units() : 0;
        int dotsHeight = (dots + DOTS_IN_A_ROW - 1) / DOTS_IN_A_ROW * DOT_PITCH + (dots > 0 ? 3 : 0);
        Graphic card = new Graphic(WIDTH, height(head) + dotsHeight + height(body) + 2 * PADDING)
                .outline("card " + style(group), tooltip(group));
        int top = write(card, head, PADDING);
        int running = group.units() - group.waiting();
        for (int unit = 0; unit < dots; unit++) {
            card.dot(
                    unit < running ? "pip" : "pip waiting",
                    WIDTH / 2
                            + DOT_PITCH * (unit % DOTS_IN_A_ROW)
                            - DOT_PITCH * (Math.min(dots, DOTS_IN_A_ROW) - 1) / 2,
                    top + 7 + unit / DOTS_IN_A_ROW * DOT_PITCH,
                    4);
        }
        write(card, body, top + dotsHeight);
        return card;
    }

    private List<Line> details(InstalledGroup group) {
        if (group.units() == 0) {
            return lines(Font.KIND, "left out", 1);
        }
        List<Line> lines = new ArrayList<>();
        Map<String, Integer> units = group.allocation().units();
        if (group.units() > MOST_DOTS) {
            lines.addAll(lines(Font.NAME, NumberText.grouped(group.units() + " units"), 1));
        }
        int listed = units.size() > MOST_TYPES ? MOST_TYPES - 1 : units.size();
        units.entrySet().stream().limit(listed).forEach(type -> {
            lines.addAll(lines(Font.DETAIL, type.getValue() + " x " + type.getKey(), 2));
            long parts = group.partsOf(type.getKey());
            if (parts > 1) {
                lines.addAll(lines(Font.KIND, "(" + parts + " parts each)", 2));
            }
        });
        group.subsystem().components().stream()
                .flatMap(type -> typed.grade(type, group.allocation()).stream())
                .forEach(grade -> lines.addAll(lines(Font.DETAIL, grade, 2)));
        if (listed < units.size()) {
            lines.addAll(lines(Font.DETAIL, units.size() - listed + " more types", 1));
        }
        rules(group).forEach(rule -> lines.addAll(lines(Font.KIND, rule, 2)));
        return lines;
    }

    private List<String> rules(InstalledGroup group) {
        Subsystem subsystem = group.subsystem();
        TypedInputs place = typed.of(subsystem);
        List<String> rules = new ArrayList<>();
        if (group.isStandby()) {
            rules.add(group.allocation().redundancy() + " standby");
            if (!subsystem.changeover().isPerfect()) {
                Probability onDemand = subsystem.changeover().onDemand();
                rules.add(
                        onDemand.unreliability() > 0
                                ? "switch " + place.at("switch").probability("onDemand", onDemand)
                                : "switch can fail");
            }
            if (problem.measure().isLongRun()) {
                subsystem
                        .changeover()
                        .time()
                        .ifPresent(time ->
                                rules.add("changeover " + place.at("switch").time("time", time)));
            }
        } else if (group.units() > 1) {
            rules.add("active");
            Coverage coverage = subsystem.coverage();
            if (group.allocation().redundancy() == Redundancy.ACTIVE && !coverage.isPerfect()) {
                if (coverage.each().unreliability() > 0) {
                    rules.add("coverage " + place.at("coverage").probability("each", coverage.each()));
                }
                coverage.last()
                        .ifPresent(last -> rules.add(
                                "last coverage " + place.at("coverage").probability("last", last)));
            }
        }
        if (group.demand().isPresent()) {
            boolean varies = subsystem.demand().isEmpty() && problem.loadCurve().size() > 1;
            rules.addAll(labelled("capacity", typed.capacity(subsystem, group.capacity())));
            rules.addAll(labelled(
                    varies ? "peak demand" : "demand",
                    typed.capacity(subsystem, group.demand().get())));
        } else if (subsystem.required() > 1) {
            rules.add("need " + subsystem.required() + " of " + group.units());
        }
        if (group.units() > 1 && !subsystem.commonCause().isNone()) {
            rules.add("beta "
                    + place.at("commonCause")
                            .probability("sameType", subsystem.commonCause().sameType()));
        }
        return rules;
    }

    /** An amount stays on one line with its unit. */
    private static List<String> labelled(String label, String amount) {
        String line = label + " " + amount;
        return Font.KIND.width(line) <= ROOM ? List.of(line) : List.of(label, amount);
    }

    /** Draws a subsystem as its name and its number of units. */
    Graphic tag(String name) {
        InstalledGroup group = group(name);
        String text = Font.DETAIL.clipped(name, TAG_ROOM) + " ×" + group.units();
        return tag("tag " + style(group), text, tooltip(group), copies(name));
    }

    /** A tag has the vote of any copies on a second line. */
    private static Graphic tag(String style, String text, String tooltip, Optional<BuiltCopies> copies) {
        if (copies.isEmpty()) {
            return pill(style, Font.DETAIL, text, tooltip);
        }
        String vote = copies.get().brief();
        int line = Font.DETAIL.lineHeight;
        Graphic tag =
                new Graphic(Math.max(Font.DETAIL.width(text), Font.COPIES.width(vote)) + 2 * PADDING, 2 * line + 3);
        tag.outline(style, tooltip)
                .label(Font.DETAIL, tag.width / 2, line - 2, text)
                .label(Font.COPIES, tag.width / 2, 2 * line - 2, vote);
        return Wiring.stacked(copies.get(), tag);
    }

    /** Draws the place of a part that has a figure of its own, as a link to that. */
    Graphic reference(FigurePlan.Subfigure figure, boolean small) {
        Optional<BuiltCopies> copies = copiesOfBlock(figure.node());
        String tooltip = "Go to " + figure.title();
        if (small) {
            return tag("tag reference", Font.DETAIL.clipped(figure.name(), TAG_ROOM), "", copies)
                    .link(figure.anchor(), tooltip);
        }
        List<Line> lines = lines(Font.NAME, figure.name(), MOST_NAME_LINES);
        copies.ifPresent(built -> built.phrases().forEach(phrase -> lines.addAll(lines(Font.DETAIL, phrase, 2))));
        lines.addAll(lines(Font.KIND, "see figure " + figure.number(), 1));
        Graphic card = new Graphic(WIDTH, height(lines) + 2 * PADDING).outline("reference", "");
        write(card, lines, PADDING);
        return copies.map(built -> Wiring.stacked(built, card)).orElse(card).link(figure.anchor(), tooltip);
    }

    /** Draws one line of text in a box that just holds it. */
    static Graphic pill(String style, Font font, String text, String tooltip) {
        Graphic pill = new Graphic(font.width(text) + 2 * PADDING, font.lineHeight + 3).outline(style, tooltip);
        return pill.label(font, pill.width / 2, font.lineHeight - 2, text);
    }

    private static List<Line> lines(Font font, String text, int most) {
        return font.lines(text, ROOM, most).stream()
                .map(line -> new Line(font, line))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static int height(List<Line> lines) {
        return lines.stream().mapToInt(line -> line.font.lineHeight).sum();
    }

    /** Writes lines downward from a height, and returns the height below them. */
    private static int write(Graphic card, List<Line> lines, int top) {
        int y = top;
        for (Line line : lines) {
            y += line.font.lineHeight;
            card.label(line.font, WIDTH / 2, y - 4, line.text);
        }
        return y;
    }
}
