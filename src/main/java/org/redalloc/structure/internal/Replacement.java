package org.redalloc.structure.internal;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.redalloc.structure.Structure;

/** Rebuilds a structure with a member of the same name in the place of some of its blocks. Shared nodes stay shared. */
final class Replacement implements Structure.Visitor<Structure> {
    private final Set<String> replaced;
    private final IdentityHashMap<Structure, Structure> rebuilt = new IdentityHashMap<>();

    /** Rebuilds every node, from the inside out. */
    Replacement(Structure root, Set<String> replaced) {
        this.replaced = replaced;
        root.distinctNodes().forEach(node -> rebuilt.put(node, node.accept(this)));
    }

    /** Returns what a node of the structure has become. */
    Structure of(Structure node) {
        return rebuilt.getOrDefault(node, node);
    }

    private List<Structure> inside(Structure node) {
        return node.members().stream().map(this::of).toList();
    }

    @Override
    public Structure member(Structure.Member member) {
        return member;
    }

    @Override
    public Structure block(Structure.Block block) {
        return replaced.contains(block.name())
                ? Structure.of(block.name())
                : Structure.block(block.name(), of(block.body()));
    }

    @Override
    public Structure series(Structure.Series series) {
        return new Structure.Series(inside(series));
    }

    @Override
    public Structure parallel(Structure.Parallel parallel) {
        return new Structure.Parallel(inside(parallel));
    }

    @Override
    public Structure kOutOfN(Structure.KOutOfN vote) {
        return new Structure.KOutOfN(vote.k(), inside(vote));
    }

    @Override
    public Structure consecutive(Structure.Consecutive line) {
        return new Structure.Consecutive(line.k(), inside(line), line.circular(), line.sourceReach());
    }

    @Override
    public Structure window(Structure.Window window) {
        return new Structure.Window(window.k(), window.r(), inside(window), window.circular());
    }

    @Override
    public Structure dualMode(Structure.DualMode line) {
        return line;
    }

    @Override
    public Structure network(Structure.Network network) {
        Map<String, Structure> nodes = new HashMap<>(network.nodes());
        nodes.replaceAll((junction, node) -> of(node));
        List<Structure.Link> links = network.links().stream().map(this::link).toList();
        return new Structure.Network(network.source(), network.sink(), links, nodes, network.otherTerminals());
    }

    private Structure.Link link(Structure.Link link) {
        Optional<Structure> needed = link.member().map(this::of);
        return new Structure.Link(
                link.from(),
                link.to(),
                needed.filter(Structure.Member.class::isInstance)
                        .map(member -> ((Structure.Member) member).subsystem()),
                link.directed(),
                needed.filter(Structure.Block.class::isInstance).map(Structure.Block.class::cast));
    }
}
