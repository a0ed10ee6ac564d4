package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.redalloc.SizeLimitException;
import org.redalloc.internal.IntKey;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Switch;

/** Builds the Markov chain of a standby group whose lifetimes are exponential or Erlang. */
final class StandbyChains {
    private static final int MAX_STAGES = 50;
    private static final int MAX_STATES = 200_000;

    private StandbyChains() {}

    /** Returns whether every type in use is a short run of exponential stages. */
    static boolean hasStages(List<Lifetime.Law> laws, int[] counts) {
        for (int type = 0; type < counts.length; type++) {
            if (counts[type] > 0 && stages(laws.get(type)) == 0) {
                return false;
            }
        }
        return true;
    }

    /** Cold standby with one unit running: a line of stages, with a second line for when the switch has failed. */
    static AbsorbingChain sequential(List<Lifetime.Law> laws, int[] counts, Switch changeover) {
        AbsorbingChain chain = new AbsorbingChain();
        int lines = changeover.failureRate() > 0 ? 2 : 1;
        int left = Arrays.stream(counts).sum();
        int state = 0;
        for (int type = 0; type < counts.length; type++) {
            for (int unit = 0; unit < counts[type]; unit++) {
                left--;
                double rate = rate(laws.get(type));
                for (int stage = stages(laws.get(type)); stage > 0; stage--, state += lines) {
                    Probability goesOn =
                            stage > 1 ? Probability.CERTAIN : left > 0 ? changeover.onDemand() : Probability.IMPOSSIBLE;
                    chain.add(state, AbsorbingChain.FAILED, rate * goesOn.unreliability());
                    if (goesOn.reliability() > 0) {
                        chain.add(state, state + lines, rate * goesOn.reliability());
                    }
                    if (lines == 2) {
                        chain.add(state, state + 1, changeover.failureRate());
                        chain.add(state + 1, stage > 1 ? state + 3 : AbsorbingChain.FAILED, rate);
                    }
                }
            }
        }
        return chain;
    }

    /**
     * Exponential units, several of which may run while the spares age. A state counts the running units of each type
     * and then the live spares of each type; a failed switch is the same as having no spares.
     */
    static AbsorbingChain pooled(
            List<Lifetime.Law> laws, double[] dormantRates, int[] counts, int required, Switch changeover) {
        int types = counts.length;
        int[] start = new int[2 * types];
        int vacant = required;
        for (int type = 0; type < types; type++) {
            start[type] = Math.min(vacant, counts[type]);
            start[types + type] = counts[type] - start[type];
            vacant -= start[type];
        }
        AbsorbingChain chain = new AbsorbingChain();
        List<int[]> states = new ArrayList<>();
        Map<IntKey, Integer> numbers = new HashMap<>();
        ToIntFunction<int[]> number = state -> numbers.computeIfAbsent(new IntKey(state), key -> {
            states.add(state);
            return states.size() - 1;
        });
        for (int from = number.applyAsInt(start); from < states.size(); from++) {
            if (states.size() > MAX_STATES) {
                throw new SizeLimitException("a standby group has more than " + MAX_STATES
                        + " states; use fewer units or fewer types in it");
            }
            int[] state = states.get(from);
            int spare = 0;
            while (spare < types && state[types + spare] == 0) {
                spare++;
            }
            Probability goesOn = spare < types ? changeover.onDemand() : Probability.IMPOSSIBLE;
            for (int type = 0; type < types; type++) {
                double failing = state[type] * rate(laws.get(type));
                chain.add(from, AbsorbingChain.FAILED, failing * goesOn.unreliability());
                if (failing > 0 && spare < types) {
                    int[] replaced = without(without(state, type), types + spare);
                    replaced[spare]++;
                    chain.add(from, number.applyAsInt(replaced), failing * goesOn.reliability());
                }
                double ageing = state[types + type] * dormantRates[type];
                if (ageing > 0) {
                    chain.add(from, number.applyAsInt(without(state, types + type)), ageing);
                }
            }
            if (spare < types && changeover.failureRate() > 0) {
                chain.add(
                        from,
                        number.applyAsInt(Arrays.copyOf(Arrays.copyOf(state, types), 2 * types)),
                        changeover.failureRate());
            }
        }
        return chain;
    }

    private static int[] without(int[] state, int index) {
        int[] fewer = state.clone();
        fewer[index]--;
        return fewer;
    }

    private static int stages(Lifetime.Law law) {
        if (law instanceof Lifetime.Gamma gamma) {
            return gamma.shape() == Math.rint(gamma.shape()) && gamma.shape() <= MAX_STAGES ? (int) gamma.shape() : 0;
        }
        return law instanceof Lifetime.Exponential ? 1 : 0;
    }

    private static double rate(Lifetime.Law law) {
        return law instanceof Lifetime.Gamma gamma ? gamma.rate() : ((Lifetime.Exponential) law).rate();
    }
}
