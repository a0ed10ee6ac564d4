package org.redalloc.structure.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.redalloc.testing.Tolerances.assertClose;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.internal.Outcome;
import org.redalloc.structure.Structure;
import org.redalloc.structure.internal.MinimalCut.Failure;
import org.redalloc.structure.internal.MinimalCut.Mode;
import org.redalloc.testing.Structures;

class MinimalCutsTest {
    @Property(tries = 600, seed = "1")
    void theLikeliestCutsAreThoseThatEnumerationFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Sample.of(random);
        Outcome[] outcomes = sample.outcomes();
        boolean[] absent = new boolean[outcomes.length];
        for (int i = 0; i < absent.length; i++) {
            absent[i] = random.nextInt(12) == 0;
        }
        List<MinimalCut> all = enumerate(sample, absent).stream()
                .filter(cut -> cut.chance(outcomes) > 0)
                .sorted(Comparator.comparingDouble(cut -> -cut.chance(outcomes)))
                .toList();
        int count = random.nextBoolean() ? 1 + random.nextInt(6) : 1000;

        List<MinimalCut> found = sample.compiled().likeliestCuts(outcomes, absent, count);

        assertThat(found).hasSize(Math.min(count, all.size())).doesNotHaveDuplicates();
        for (int i = 0; i < found.size(); i++) {
            assertThat(all).contains(found.get(i));
            assertClose(found.get(i).chance(outcomes), all.get(i).chance(outcomes), 1e-9);
        }
    }

    private static List<MinimalCut> enumerate(Sample sample, boolean[] absent) {
        int n = absent.length;
        int base = sample.threeState() ? 3 : 2;
        List<int[]> failing = new ArrayList<>();
        boolean[] modeMatters = new boolean[n];
        for (int code = 0; code < Math.pow(base, n); code++) {
            int[] states = new int[n];
            for (int i = 0, rest = code; i < n; i++, rest /= base) {
                states[i] = rest % base;
            }
            for (int i = 0; i < n && sample.threeState(); i++) {
                modeMatters[i] |=
                        works(sample, states, i, Structures.OPEN) != works(sample, states, i, Structures.SHORT);
            }
            if (!works(sample, states, 0, states[0])) {
                failing.add(states);
            }
        }
        return failing.stream()
                .filter(states -> IntStream.range(0, n)
                        .allMatch(i -> absent[i]
                                ? states[i] == Structures.OPEN
                                : states[i] == Structures.WORKING || works(sample, states, i, Structures.WORKING)))
                .map(states -> new MinimalCut(IntStream.range(0, n)
                        .filter(i -> !absent[i] && states[i] != Structures.WORKING)
                        .mapToObj(i -> new Failure(
                                i, !modeMatters[i] ? Mode.ANY : states[i] == Structures.OPEN ? Mode.OPEN : Mode.SHORT))
                        .toList()))
                .distinct()
                .toList();
    }

    private static boolean works(Sample sample, int[] states, int changed, int state) {
        return Structures.works(sample.structure(), name -> {
            int i = sample.names().indexOf(name);
            return i == changed ? state : states[i];
        });
    }

    /** Some 2^40 sets that hold the single cut are likelier than the next minimal one. */
    @Test
    void unlikelyCutsAreFoundPastAllThatHoldALikelyOne() {
        List<String> names = Structures.names(81);
        List<Structure> all = Structures.members(names);
        Structure structure = Structure.series(
                new Structure.KOutOfN(41, all.subList(0, 80)), new Structure.KOutOfN(30, all), all.get(80));
        Outcome[] outcomes =
                Collections.nCopies(81, Outcome.of(Probability.of(0.9))).toArray(Outcome[]::new);
        assertThat(CompiledStructure.of(structure, names).likeliestCuts(outcomes, new boolean[81], 4))
                .doesNotHaveDuplicates()
                .extracting(cut -> cut.failures().size())
                .containsExactly(1, 40, 40, 40);
    }
}
