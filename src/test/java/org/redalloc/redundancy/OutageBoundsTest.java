package org.redalloc.redundancy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Box;
import org.redalloc.redundancy.internal.BoxEvaluator;
import org.redalloc.redundancy.internal.Group;
import org.redalloc.redundancy.internal.SubsystemModel;
import org.redalloc.testing.Plants;

/** The bounds for coverage and changeovers, on boxes of many units whose capacities differ. */
class OutageBoundsTest {
    @Property(tries = 150, seed = "1")
    void noGroupOfAnOpenBoxBeatsItsBound(@ForAll long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        Redundancy kind = random.nextBoolean() ? Redundancy.ACTIVE : Redundancy.values()[random.nextInt(3)];
        Subsystem.Builder subsystem = Subsystem.named("s")
                .redundancy(kind)
                .demand(100)
                .changeover(Switch.of(1 - 0.25 * random.nextInt(4), random.nextInt(2) * 1e-3)
                        .withMttr(random.nextInt(1, 20)));
        if (random.nextBoolean()) {
            subsystem.crews(random.nextInt(1, 4));
        }
        if (random.nextInt(4) == 0) {
            subsystem.commonCause(new CommonCause(0.2, 0.1 * random.nextInt(3)));
        }
        double rarity = Math.pow(10, -random.nextInt(2, 6));
        for (String name : new String[] {"A", "B"}) {
            subsystem.component(Component.named(name)
                    .failureRate(random.nextDouble(0.3, 3) * rarity)
                    .dormantFailureRate(rarity / 5)
                    .mttr(random.nextInt(2, 100))
                    .capacity(new int[] {20, 25, 34, 50, 70, 100}[random.nextInt(6)]));
        }
        Problem.Builder plant = Problem.named("p").missionTime(100).subsystem(subsystem);
        plant = random.nextInt(3) == 0 ? plant.repair(random.nextBoolean()) : plant.maximizeAvailability();
        SubsystemModel model = SystemModel.of(
                        Plants.equipped(random, plant, random.nextBoolean()).build())
                .subsystem(0);
        BoxEvaluator evaluator = model.evaluator(kind);
        int[] least = {random.nextInt(2) * random.nextInt(12), random.nextInt(2)};
        int[] most = {100_000, random.nextBoolean() ? 100_000 : 1};
        int fewest = least[0] + least[1] + random.nextInt(2) * random.nextInt(10);
        double bound = evaluator
                .bounds(List.of(new Box(evaluator, least, most, fewest, 100_000)), Math.pow(10, random.nextInt(3, 9)))
                .get(0)[0]
                .open();
        for (int a = least[0]; a <= 18; a++) {
            for (int b = least[1]; b <= Math.min(most[1], a < 3 ? 14 : 2); b++) {
                if (a + b >= fewest) {
                    assertThat(bound)
                            .as("%s %s", kind, List.of(a, b))
                            .isLessThanOrEqualTo(model.outcomes(Group.of(kind, a, b))[0].open() * (1 + 1e-12));
                }
            }
        }
    }
}
