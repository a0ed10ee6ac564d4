package org.redalloc.report.internal.diagram;

import java.util.IdentityHashMap;
import java.util.List;
import org.redalloc.structure.Structure;

/**
 * Draws the nodes of one figure.
 *
 * @param networks the networks drawn so far, which are the same in any room
 * @param room the width to keep within, where wrapping allows it
 */
record FigureLayout(
        Cards cards,
        FigurePlan figures,
        FigurePlan.Subfigure figure,
        IdentityHashMap<Structure, Graphic> networks,
        int room)
        implements Structure.Visitor<Graphic> {
    /** More branches than this would be taller than a page, so they go in rows, under their rule. */
    private static final int MOST_BRANCHES = 12;

    /** Draws the whole figure. Its caption names a block, so only one that has copies needs its frame. */
    Graphic draw() {
        return draw(cards.copiesOfBlock(figure.node()).isPresent() ? figure.node() : figure.body());
    }

    private Graphic draw(Structure node) {
        return figures.referredTo(node, figure)
                .map(other -> cards.reference(other, false))
                .orElseGet(() -> node.accept(this));
    }

    private FigureLayout narrower(int by) {
        return new FigureLayout(cards, figures, figure, networks, room - by);
    }

    private List<Graphic> members(Structure node, int margin) {
        return node.members().stream().map(narrower(margin)::draw).toList();
    }

    @Override
    public Graphic member(Structure.Member member) {
        Graphic card = cards.card(member.subsystem(), figures.isRepeated(member.subsystem()));
        return cards.copies(member.subsystem())
                .map(copies -> Wiring.copied(copies, card))
                .orElse(card);
    }

    @Override
    public Graphic block(Structure.Block block) {
        return cards.copiesOfBlock(block)
                .map(copies ->
                        Wiring.copied(copies, narrower(Wiring.COPIES_ROOM).draw(block.body())))
                .orElseGet(() ->
                        Wiring.named(block.name(), narrower(2 * Wiring.GAP).draw(block.body())));
    }

    @Override
    public Graphic series(Structure.Series series) {
        return Wiring.series(members(series, 2 * Wiring.GAP), room);
    }

    @Override
    public Graphic parallel(Structure.Parallel parallel) {
        int count = parallel.members().size();
        return count > MOST_BRANCHES
                ? ruled(parallel, "Parallel: works while any of these " + count + " works")
                : Wiring.parallel(members(parallel, 2 * Wiring.GAP));
    }

    @Override
    public Graphic kOutOfN(Structure.KOutOfN vote) {
        int count = vote.members().size();
        return count > MOST_BRANCHES
                ? ruled(vote, "Vote: works while at least " + vote.k() + " of these " + count + " work")
                : Wiring.vote(members(vote, Wiring.VOTER_ROOM), vote.k() + "/" + count);
    }

    @Override
    public Graphic consecutive(Structure.Consecutive line) {
        return neighbours(
                line,
                line.circular(),
                line.k() + " neighbours have all failed"
                        + (line.sourceReach() > line.k() ? "; at the source, it takes " + line.sourceReach() : ""));
    }

    @Override
    public Graphic window(Structure.Window window) {
        return neighbours(window, window.circular(), window.k() + " of any " + window.r() + " neighbours have failed");
    }

    @Override
    public Graphic dualMode(Structure.DualMode line) {
        return neighbours(line, false, line.kOpen() + " neighbours are open or " + line.kShort() + " are short");
    }

    private Graphic neighbours(Structure node, boolean ring, String failure) {
        return ruled(node, (ring ? "Ring" : "Line") + ": fails when " + failure);
    }

    private Graphic ruled(Structure node, String rule) {
        return Wiring.framed(rule, Wiring.numbered(members(node, Wiring.GAP + Wiring.NUMBER_ROOM), room - Wiring.GAP));
    }

    @Override
    public Graphic network(Structure.Network network) {
        return networks.computeIfAbsent(
                network, key -> NetworkLayout.draw(network, figures::isInstalled, this::draw, this::tag));
    }

    private Graphic tag(Structure node) {
        return node instanceof Structure.Member member
                ? cards.tag(member.subsystem())
                : cards.reference(figures.referredTo(node, figure).orElseThrow(), true);
    }
}
