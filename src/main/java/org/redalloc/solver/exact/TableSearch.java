package org.redalloc.solver.exact;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Stopped;
import org.redalloc.solver.bounds.TangentBound;
import org.redalloc.solver.local.FirstDesign;
import org.redalloc.solver.local.LocalSearch;
import org.redalloc.solver.narrow.NarrowSearch;
import org.redalloc.solver.narrow.NarrowSearch.RoundStatus;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.SlotOption;
import org.redalloc.solver.tables.OptionTables;
import org.redalloc.solver.tables.Stage;

/**
 * Searches one set of option tables to the end, trying the cheap methods first: the {@link KnapsackSearch} for a chain of
 * stages, the {@link DepthFirstSearch} for a small diagram, the {@link NarrowSearch} for a narrow one, and otherwise the
 * {@link SplitSearch}, to which {@link LongTables} go at once. It can serve several goals in turn, and keeps for the next what does not depend on the goal.
 */
public final class TableSearch {
    /** A first try, of a few milliseconds, which settles most small problems. */
    private static final int QUICK_STEPS = 20_000;

    /** A diagram this small gets a longer second try, which is still quicker than setting up the split search. */
    private static final int FEW_NODES = 200;

    private static final int FEW_LAYERS = 14;

    /** The work, of some seconds, for which the narrow search has the machine to itself while it is closing the gap. */
    private static final double HEAD_START = 1e10;

    private static final int QUICK_CELLS = 128;
    private static final double SMALL_REGION = 1e6;

    private final SearchSpace space;
    private final SlotOption[][] tables;
    private boolean cut;
    private Optional<List<Stage>> stages = Optional.empty();

    /** The tables as deep as any goal so far has needed, and the narrow search on them. */
    private SlotOption[][] deep;

    private @Nullable NarrowSearch narrow;

    public TableSearch(SearchSpace space, SlotOption[][] tables) {
        this.space = space;
        this.tables = tables;
        deep = tables;
    }

    /** Returns the system as a chain of stages, if it is one. */
    Optional<List<Stage>> stages(int top) {
        if (!cut) {
            cut = true;
            stages = Stage.of(space, tables, top, new Folding(space, tables, top)::module);
        }
        return stages;
    }

    /** Leaves the best designs of the tables in the ranking, or throws {@link Stopped}. */
    public void run(Ranking ranking) {
        if (LongTables.are(space, tables)) {
            if (!ranking.isFull()) {
                FirstDesign.find(space, ranking);
            }
            new SplitSearch(space, tables, ranking, SMALL_REGION).runOnLongTables();
            return;
        }
        if (space.isSeries && runStages(ranking)) {
            return;
        }
        LocalSearch local = new LocalSearch(space, ranking, new SplittableRandom(1));
        if (!ranking.isFull() && ranking.goal.minimizesUse) {
            local.improve(local.smallest());
        }
        if (DepthFirstSearch.run(space, tables, ranking, QUICK_CELLS, QUICK_STEPS)) {
            return;
        }
        if (!space.isSeries && runStages(ranking)) {
            return;
        }
        local.improve(ranking.leaders().stream()
                .findFirst()
                .map(Candidate::realOptions)
                .orElseGet(local::smallest));
        if (space.diagram.layers() <= FEW_LAYERS
                && space.diagram.size() <= FEW_NODES
                && DepthFirstSearch.run(space, tables, ranking, 4 * QUICK_CELLS, 20 * QUICK_STEPS)) {
            return;
        }
        ranking.dropStandIns();
        deepen(ranking);
        if (!NarrowSearch.suits(space)) {
            new SplitSearch(space, deep, ranking, SMALL_REGION).run();
            return;
        }
        if (narrow == null) {
            narrow = new NarrowSearch(space, deep);
        }
        NarrowSearch.Rounds rounds = narrow.start(ranking);
        RoundStatus status = NarrowSearch.isVeryNarrow(space) ? RoundStatus.CLOSING : RoundStatus.SLOW;
        while (status == RoundStatus.CLOSING && rounds.work() < HEAD_START) {
            status = rounds.next();
        }
        if (status != RoundStatus.PROVEN) {
            new SplitSearch(space, deep, ranking, SMALL_REGION)
                    .run(new NarrowTimeShare(space, rounds, status)::provesIfDue);
        }
    }

    /** A stand-in that is far better than the group it extends would look like a bargain to either search. */
    private void deepen(Ranking ranking) {
        SlotOption[][] deeper =
                OptionTables.deepened(space, deep, TangentBound.resolution(space, ranking), ranking.top());
        if (deeper != deep) {
            deep = deeper;
            narrow = null;
        }
    }

    /** Returns whether the knapsack search applies and settles it. It cannot rank designs that are certain to fail. */
    private boolean runStages(Ranking ranking) {
        Optional<List<Stage>> chain = stages(ranking.top());
        if (chain.isEmpty()) {
            return false;
        }
        List<Stage> working = chain.get().stream().map(Stage::working).toList();
        boolean anyDead = IntStream.range(0, working.size())
                .anyMatch(i -> working.get(i).choices().size()
                        < chain.get().get(i).choices().size());
        boolean deadAllowed = anyDead && !ranking.goal.hasFloor();
        if (deadAllowed && ranking.goal.minimizesUse) {
            return false;
        }
        if (working.stream().noneMatch(stage -> stage.choices().isEmpty())) {
            new KnapsackSearch(space, working, ranking).run();
        }
        return !deadAllowed || !ranking.admits(0, Double.POSITIVE_INFINITY);
    }
}
