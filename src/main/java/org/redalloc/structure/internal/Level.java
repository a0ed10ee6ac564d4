package org.redalloc.structure.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.redalloc.SizeLimitException;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.Copies;
import org.redalloc.structure.Structure;

/**
 * The whole system, or one copy of something that is copied. Its structure is an ordinary one over its members, each of which is
 * a subsystem or stands for all the copies of a level inside it. Safe to share.
 */
public final class Level {
    /** The name that is copied. The whole system has none, and counts as one copy. */
    public final String name;

    public final Copies rule;
    public final Structure structure;
    public final List<String> names;

    /** For each member, its {@linkplain Hierarchy node}. The array must not be changed. */
    public final int[] members;

    private volatile @Nullable CompiledStructure compiled;

    Level(String name, Copies rule, Structure structure, List<String> names, int[] members) {
        this.name = name;
        this.rule = rule;
        this.structure = structure;
        this.names = names;
        this.members = members;
    }

    /**
     * Returns the structure, compiling it on first use.
     *
     * @throws SizeLimitException if it would be too large
     */
    public CompiledStructure compiled() {
        CompiledStructure known = compiled;
        if (known == null) {
            known = CompiledStructure.of(structure, names);
            compiled = known;
        }
        return known;
    }

    /** Returns the number of copies that is likeliest to work. */
    public int bestNumber() {
        return rule.required().isPresent() ? rule.max() : Math.min(rule.max(), Math.max(1, rule.least()));
    }

    /** Returns the outcomes of its members, given those of all nodes. */
    public Outcome[] ofMembers(Outcome[] nodes) {
        Outcome[] own = new Outcome[members.length];
        for (int member = 0; member < own.length; member++) {
            own[member] = nodes[members[member]];
        }
        return own;
    }
}
