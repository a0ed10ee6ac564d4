package org.redalloc.report.internal.diagram;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.Deadline;
import org.redalloc.model.Evaluation;
import org.redalloc.model.Problem;
import org.redalloc.report.internal.text.TypedInputs;
import org.redalloc.structure.Structure;

/** The reliability block diagram of a design: its figures, each laid out for a page and, if that differs, for a phone. */
public final class BlockDiagram {
    private static final int PAGE_ROOM = 920;
    private static final int PHONE_ROOM = 320;

    /** Text can be read down to about this scale. A figure that is wider still scrolls. */
    private static final double LEAST_SCALE = 0.65;

    /** Figures past this many cards, or this many figures, are folded away until they are asked for. */
    private static final int MOST_CARDS_SHOWN = 100;

    private static final int MOST_FIGURES_SHOWN = 6;

    /** Each card adds about half a kilobyte to the page. */
    private static final int MOST_CARDS = 5000;

    /** What to explain, if a shape of some style is drawn. */
    private static final List<Map.Entry<String, String>> LEGEND = List.of(
            Map.entry("pip", "A solid dot is a unit that runs from the start."),
            Map.entry("pip waiting", "A hollow dot is one that waits in standby."),
            Map.entry("voter", "A circle marked k/n works while k of its n branches do."),
            Map.entry(Font.REPEATED.style, "A repeated subsystem is one and the same wherever it appears."),
            Map.entry(
                    "copies",
                    "A green frame holds one copy, and says how many are built and how many of them must work."),
            Map.entry(Font.COPIES.style, "On a tag, k of n means that k of its n copies must work."),
            Map.entry("junction terminal", "Dark junctions are terminals."),
            Map.entry("tag active", "A tag gives a subsystem and its number of units."),
            Map.entry("tag standby", "A dashed tag has units in standby."),
            Map.entry("link unused", "A faint dashed link is left out."),
            Map.entry("failing", "A junction that is boxed with a subsystem fails when that does."));

    private final Set<String> styles = new HashSet<>();
    private final Cards cards;
    private final FigurePlan figures;
    private final IdentityHashMap<Structure, Graphic> networks = new IdentityHashMap<>();

    private BlockDiagram(Problem problem, Evaluation design, TypedInputs typed, String prefix) {
        cards = new Cards(problem, design, typed);
        figures = new FigurePlan(problem.structure(), name -> cards.group(name).units() > 0, prefix);
    }

    /**
     * Returns what the template needs to draw a design.
     *
     * @param prefix what makes its anchors unique on the page
     * @throws SizeLimitException if there is too much to draw
     */
    public static Map<String, Object> of(Problem problem, Evaluation design, TypedInputs typed, String prefix) {
        return new BlockDiagram(problem, design, typed, prefix).model();
    }

    private Map<String, Object> model() {
        int total = figures.all().stream().mapToInt(FigurePlan.Subfigure::cards).sum();
        if (total > MOST_CARDS) {
            throw new SizeLimitException("the system has too many blocks to draw");
        }
        List<Object> open = new ArrayList<>();
        List<Object> folded = new ArrayList<>();
        int count = figures.all().size();
        // Folding only a figure or two would save nothing.
        int shownFigures = count <= MOST_FIGURES_SHOWN + 2 ? count : MOST_FIGURES_SHOWN;
        int drawn = 0;
        for (FigurePlan.Subfigure figure : figures.all()) {
            Deadline.check();
            drawn += figure.cards();
            // A network is compact however many links it has.
            boolean isOpen = (drawn <= MOST_CARDS_SHOWN && figure.number() <= shownFigures)
                    || (figure.number() == 1 && figure.body() instanceof Structure.Network);
            (isOpen ? open : folded).add(model(figure, isOpen));
        }
        String summary = open.isEmpty()
                ? "All " + total + " blocks"
                : folded.size() == 1 ? "Figure " + count : "Figures " + (open.size() + 1) + " to " + count;
        List<String> legend = LEGEND.stream()
                .filter(entry -> styles.contains(entry.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        return Map.of(
                "unfolded", open, "folded", folded, "summary", folded.isEmpty() ? false : summary, "legend", legend);
    }

    private Map<String, Object> model(FigurePlan.Subfigure figure, boolean isOpen) {
        Graphic page = draw(figure, PAGE_ROOM);
        Graphic phone = isOpen ? draw(figure, PHONE_ROOM) : page;
        styles.addAll(page.styles());
        return Map.of(
                "anchor",
                figure.anchor(),
                "title",
                figure.title(),
                "captioned",
                figures.all().size() > 1,
                "users",
                figure.users().stream()
                        .map(user -> Map.of("anchor", user.anchor(), "number", user.number()))
                        .toList(),
                "layouts",
                phone.width < page.width
                        ? List.of(layout(page, "wide"), layout(phone, "narrow"))
                        : List.of(layout(page, "any")));
    }

    private Graphic draw(FigurePlan.Subfigure figure, int room) {
        return Wiring.withLeads(new FigureLayout(cards, figures, figure, networks, room).draw());
    }

    private static Map<String, Object> layout(Graphic drawing, String screen) {
        return Map.of(
                "screen",
                screen,
                "width",
                drawing.width,
                "height",
                drawing.height,
                "leastWidth",
                (int) (LEAST_SCALE * drawing.width),
                "shapes",
                drawing.shapes());
    }
}
