package org.redalloc.report.internal.diagram;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.redalloc.structure.Structure;

/**
 * Divides a structure into figures, so that no node is drawn twice and no figure is too deep to follow. A node gets a
 * figure of its own if it is shared, lies on a network, or is large; elsewhere a card refers to it. So the drawing grows
 * with the structure as it is written, and not with the tree that it stands for.
 */
final class FigurePlan {
    /** A part with more levels than this, or more cards, is drawn apart. A named block goes sooner, having a name. */
    private static final int MOST_LEVELS = 6;

    private static final int MOST_CARDS_IN_A_PART = 30;
    private static final int MOST_CARDS_IN_A_BLOCK = 8;

    private final String prefix;
    private final IdentityHashMap<Structure, Integer> uses = new IdentityHashMap<>();
    private final Map<String, Integer> appearances = new HashMap<>();
    private final IdentityHashMap<Structure, Size> inlineSizes = new IdentityHashMap<>();
    private final Set<Structure> apart = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Structure> installed = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Structure, Subfigure> byNode = new IdentityHashMap<>();
    private final List<Subfigure> all = new ArrayList<>();
    private final Predicate<String> hasUnits;

    private record Size(int cards, int levels) {
        static final Size CARD = new Size(1, 0);
    }

    /** One figure, the first of which is the whole system. It keeps the figures that refer to it. */
    static final class Subfigure {
        private final Structure node;
        private final int number;
        private final String anchor;
        private final Set<Subfigure> users = new LinkedHashSet<>();
        private int cards;

        private Subfigure(Structure node, int number, String prefix) {
            this.node = node;
            this.number = number;
            anchor = prefix + "-figure-" + number;
        }

        Structure node() {
            return node;
        }

        Structure body() {
            return node instanceof Structure.Block block ? block.body() : node;
        }

        int number() {
            return number;
        }

        String anchor() {
            return anchor;
        }

        String name() {
            return node instanceof Structure.Block block ? block.name() : number == 1 ? "the system" : "part " + number;
        }

        String title() {
            return "Figure " + number + ": " + name();
        }

        Set<Subfigure> users() {
            return users;
        }

        int cards() {
            return cards;
        }
    }

    /** Takes a prefix that makes its anchors unique on the page. */
    FigurePlan(Structure root, Predicate<String> hasUnits, String prefix) {
        this.prefix = prefix;
        this.hasUnits = hasUnits;
        List<Structure> nodes = root.distinctNodes();
        Set<Structure> bodies = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Structure node : nodes) {
            for (Structure member : node.members()) {
                if (member instanceof Structure.Member leaf) {
                    appearances.merge(leaf.subsystem(), 1, Integer::sum);
                } else if (uses.merge(member, 1, Integer::sum) > 1 || node instanceof Structure.Network) {
                    apart.add(member);
                } else if (node instanceof Structure.Block) {
                    bodies.add(member);
                }
            }
        }
        nodes.stream().filter(node -> !node.members().isEmpty()).forEach(node -> measure(node, bodies.contains(node)));
        add(root);
        for (int i = 0; i < all.size(); i++) {
            collect(all.get(i).body(), all.get(i));
        }
    }

    /** The body of a block is never drawn apart from it, which would leave the block's figure with one card. */
    private void measure(Structure node, boolean isBody) {
        int cards = 0;
        int levels = 0;
        for (Structure member : node.members()) {
            Size size = isApart(member) ? Size.CARD : inlineSizes.getOrDefault(member, Size.CARD);
            cards += size.cards;
            levels = Math.max(levels, size.levels + 1);
            if (isInstalled(member)) {
                installed.add(node);
            }
        }
        inlineSizes.put(node, new Size(cards, levels));
        int mostCards = node instanceof Structure.Block ? MOST_CARDS_IN_A_BLOCK : MOST_CARDS_IN_A_PART;
        if (!isBody && (levels >= MOST_LEVELS || cards > mostCards)) {
            apart.add(node);
        }
    }

    private Subfigure add(Structure node) {
        Subfigure figure = new Subfigure(node, all.size() + 1, prefix);
        all.add(figure);
        return figure;
    }

    private void collect(Structure node, Subfigure within) {
        if (node instanceof Structure.Member) {
            within.cards++;
        } else if (isApart(node) && !isSame(node, within.node)) {
            byNode.computeIfAbsent(node, this::add).users.add(within);
            within.cards++;
        } else {
            node.members().forEach(member -> collect(member, within));
        }
    }

    /** Structures compare by value, which for a shared one takes time. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(Structure one, Structure other) {
        return one == other;
    }

    private boolean isApart(Structure node) {
        return apart.contains(node);
    }

    /** Returns the figures, each after the first that refers to it. */
    List<Subfigure> all() {
        return all;
    }

    /** Returns the figure that a card must refer to in place of a node, unless the node is to be drawn where it is. */
    Optional<Subfigure> referredTo(Structure node, Subfigure within) {
        return isSame(node, within.node) ? Optional.empty() : Optional.ofNullable(byNode.get(node));
    }

    /** Returns whether a subsystem has more than one card. */
    boolean isRepeated(String subsystem) {
        return appearances.getOrDefault(subsystem, 0) > 1;
    }

    /** Returns whether the design puts any unit in a node. */
    boolean isInstalled(Structure node) {
        return node instanceof Structure.Member leaf ? hasUnits.test(leaf.subsystem()) : installed.contains(node);
    }
}
