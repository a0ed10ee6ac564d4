package org.redalloc.solver.narrow;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.redalloc.solver.space.Candidate;
import org.redalloc.solver.space.Option;
import org.redalloc.solver.space.Ranking;
import org.redalloc.solver.space.SearchSpace;

/**
 * Proves the best designs of a diagram with few nodes in a layer, however many layers it has.
 *
 * <p>It is the search of a series with vectors in place of numbers. Each round seeks {@link Prices} on the resources,
 * builds the {@link Envelope} of what every suffix can add at those prices, and runs a {@link LabelSearch} forward under
 * it. Every round leaves designs and a valid bound in the ranking. The next has more vectors if the envelope's slack was
 * what kept the gap open, and more labels if not. Rounds are measured in counted work, so none depends on the clock.
 *
 * <p>One instance serves any number of goals in turn, each starting from the last one's prices and detail.
 */
public final class NarrowSearch {
    /** With more nodes than this in the average layer, no envelope that fits in memory says anything. */
    private static final int MOST_NODES = 40;

    /** With no more than this, the envelope has few enough corners to become exact, even after a slow start. */
    private static final int FEW_NODES = 9;

    /** Below this hazard, prices and margins would underflow. */
    private static final double LEAST_HAZARD = 1e-250;

    private static final int FIRST_VECTORS = 32;
    private static final int FIRST_WIDTH = 64;

    private static final int MOST_WIDENING = 16;

    /** The work of one round of a search in batches, which is about half a second. */
    private static final double WORK_IN_BATCHES = 1e9;

    /** The most vectors in the quick passes that seek prices. */
    private static final int MOST_QUICK_VECTORS = 32;

    /** An envelope is sharp enough if its slack adds at most this share to the gap. */
    private static final double SHARP = 0.25;

    /** Each envelope aims for a slack this many times less than the last one's. */
    private static final double SHARPENING = 8;

    /** A wider one is worth refining while doubling its vectors leaves at most this share of its slack. */
    private static final double CONVERGING = 0.7;

    /** It must also give away less than this share of the hazard, which is about what the tangent bound does. */
    private static final double TELLING = 0.5;

    /** The envelope and the labels may each take this share of the heap, or of 4 GB. */
    private static final double MEMORY = 0.2;

    private final Tables tables;
    private final double bytes;
    private @Nullable Prices lastPrices;
    private int lastVectors = FIRST_VECTORS;

    /** How a search stands after a round. */
    public enum Standing {
        /** The ranking holds the best designs. */
        PROVEN,
        /** The gap is closing fast enough for this to be the likeliest way to a proof. */
        CLOSING,
        /** More rounds can help, but so may another method. */
        SLOW,
        /** More rounds cannot help. */
        SPENT
    }

    /** Takes tables of a diagram that it {@link #suits}. */
    public NarrowSearch(SearchSpace space, Option[][] options) {
        this(space, options, MEMORY * Math.min(Runtime.getRuntime().maxMemory(), 1L << 32));
    }

    NarrowSearch(SearchSpace space, Option[][] options, double bytes) {
        this.bytes = bytes;
        tables = new Tables(space, options);
    }

    /** Returns whether a space's diagram is narrow enough to be worth a try, and can succeed at all. */
    public static boolean suits(SearchSpace space) {
        return space.diagram.size() <= MOST_NODES * space.diagram.layers() && Strip.canSucceed(space.diagram);
    }

    /** Returns whether it is so narrow that this search should have the first try. */
    public static boolean isFavoured(SearchSpace space) {
        return space.diagram.size() <= FEW_NODES * space.diagram.layers();
    }

    /** Starts on a goal. The ranking's bar must not be relaxed while the rounds go on. */
    public Rounds start(Ranking ranking) {
        return new Rounds(ranking, Math.max(FIRST_VECTORS, lastVectors / 2), FIRST_WIDTH);
    }

    /** Starts with the given detail, which lets a test make a small problem too large for the first rounds. */
    Rounds start(Ranking ranking, int vectors, int width) {
        return new Rounds(ranking, vectors, width);
    }

    /** The search for one goal. */
    public final class Rounds {
        private final Ranking ranking;
        private final PriceSearch pricing;
        private int vectors;
        private int width;
        private @Nullable Envelope envelope;

        /** How far the envelope's bound is below the least priced hazard of a design met so far. */
        private double slack;

        /** Whether the next round only widens the search under the same envelope. */
        private boolean retry;

        /** The last search, which takes as many rounds as it needs. */
        private @Nullable LabelSearch batches;

        private Standing whileInBatches = Standing.SLOW;

        private double work;
        private double lastSeconds;

        private Rounds(Ranking ranking, int vectors, int width) {
            this.ranking = ranking;
            this.vectors = vectors;
            this.width = width;
            pricing = new PriceSearch(tables, ranking, Optional.ofNullable(lastPrices));
        }

        /** Returns about how many multiplications the rounds have taken. */
        public double work() {
            return work;
        }

        /** Returns how long the last round took. */
        public double lastSeconds() {
            return lastSeconds;
        }

        /** Runs a round. */
        public Standing next() {
            double start = tables.space.search.elapsedSeconds();
            Standing standing = Prices.maxHazard(ranking) < LEAST_HAZARD ? Standing.SPENT : round();
            lastSeconds = tables.space.search.elapsedSeconds() - start;
            return standing;
        }

        private Standing round() {
            if (batches != null) {
                work += WORK_IN_BATCHES;
                return batches.advance(WORK_IN_BATCHES) ? Standing.PROVEN : whileInBatches;
            }
            List<Candidate> before = ranking.leaders();
            Envelope under = retry && envelope != null ? envelope : envelopeAt(betterPrices());
            Prices prices = under.prices;
            LabelSearch labels = new LabelSearch(tables, ranking, under, width, false);
            labels.advance(Double.POSITIVE_INFINITY);
            work += labels.work();
            double cut = labels.cut();
            if (cut == Double.POSITIVE_INFINITY || cut > prices.ceiling(ranking)) {
                // The list may have room for designs that are certain to fail, which labels cannot rank.
                return Prices.maxHazard(ranking) < Double.POSITIVE_INFINITY ? Standing.PROVEN : Standing.SPENT;
            }
            ranking.raiseBound(prices.leastObjective(cut, ranking));
            return grow(under, labels.work(), ranking.leaders().equals(before));
        }

        private Prices betterPrices() {
            double blur = slack / SHARPENING;
            int quick = Math.min(MOST_QUICK_VECTORS, (vectors + 1) / 2);
            pricing.improve(new Cover.Detail(blur / tables.layers(), quick), blur);
            return pricing.prices();
        }

        /** Returns the last envelope if a new one could be little better, and otherwise a new one. */
        private Envelope envelopeAt(Prices prices) {
            lastPrices = prices;
            Envelope last = envelope;
            if (last != null && last.prices.ceiling(ranking) - last.least() <= (1 + SHARP) * gap(prices)) {
                return last;
            }
            envelope = null;
            lastVectors = vectors;
            double givenAway = Math.max(SHARP / 2 * gap(prices), slack / SHARPENING);
            Cover.Detail detail = new Cover.Detail(givenAway / tables.layers(), vectors);
            Envelope built = Envelope.bounding(tables, prices, prices.ceiling(ranking), pricing.guide(prices), detail);
            work += built.work();
            if (built.hasVectors()) {
                pricing.add(built.design().orElseThrow());
                ranking.raiseBound(prices.leastObjective(built.least(), ranking));
            }
            envelope = built;
            return built;
        }

        /** Returns the gap that an exact envelope would leave, but keeps it finite, for there may be no ceiling yet. */
        private double gap(Prices prices) {
            double reached = pricing.reached(prices);
            return Math.max(0, Math.min(reached, prices.ceiling(ranking) - reached));
        }

        private Standing grow(Envelope under, double labelWork, boolean settled) {
            double before = slack;
            slack = Math.max(0, pricing.reached(under.prices) - under.least());
            double gap = gap(under.prices);
            boolean blunt = under.isCapped() && slack > SHARP * gap;
            // With a proof in sight, labels get as much work as the next envelope would take before it is built.
            retry = !retry && slack < SHARPENING * gap && labelWork < under.work() && width < mostWidth();
            if (retry) {
                slack = Math.max(slack, before);
                widen(Math.max(2, 2 * under.work() / labelWork));
                return Standing.CLOSING;
            }
            if (blunt && vectors < mostVectors()) {
                boolean fewNodes = isFavoured(tables.space);
                vectors = Math.min(mostVectors(), (fewNodes ? 4 : 2) * vectors);
                widen(Math.max(1, under.work() / labelWork / 2));
                boolean converging = slack < CONVERGING * before && slack < TELLING * Prices.maxHazard(ranking);
                return fewNodes || converging ? Standing.CLOSING : Standing.SLOW;
            }
            if (width >= mostWidth()) {
                batches = new LabelSearch(tables, ranking, under, batchWidth(), true);
                whileInBatches = blunt ? Standing.SLOW : Standing.CLOSING;
                return Prices.maxHazard(ranking) < Double.POSITIVE_INFINITY ? whileInBatches : Standing.SPENT;
            }
            // A list that has stopped changing is probably the best, and narrower searches than its proof needs are
            // waste.
            widen(settled && slack < gap ? MOST_WIDENING : 4);
            return blunt ? Standing.SLOW : Standing.CLOSING;
        }

        private void widen(double factor) {
            width = (int) Math.min(mostWidth(), Math.min(MOST_WIDENING, factor) * width);
        }

        /** Each vector has a loss for each state, its amounts, its slack and two links. */
        private int mostVectors() {
            double doubles = tables.space.diagram.size() + (tables.columns() + 3.0) * tables.layers();
            return (int) Math.max(1, Math.min(1 << 16, bytes / (Double.BYTES * doubles)));
        }

        /** Each label keeps two links to the end, and a row while its layer or the next is crossed, with room to grow. */
        private int mostWidth() {
            return (int) Math.max(1, bytes / (Double.BYTES * (tables.layers() + 4 * LabelSearch.OVERFLOW * row())));
        }

        /** Every layer may hold a batch at once. */
        private int batchWidth() {
            return (int) Math.max(1, bytes / (Double.BYTES * 2.0 * LabelSearch.OVERFLOW * row() * tables.layers()));
        }

        private double row() {
            return Labels.USE + tables.columns() + tables.strip.mostStates() + 2.0;
        }
    }
}
