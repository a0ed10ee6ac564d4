package org.redalloc.bench;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.redalloc.model.Component;
import org.redalloc.model.Load;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;

/** Seeded problems with repair, common cause and load curves. */
public final class PlantGenerators {
    private PlantGenerators() {}

    /**
     * A series of three types each, active or cold with a priced switch, with shocks, and in the long run with one crew.
     * The floor grows with the length, so that problems of all lengths are equally tight.
     */
    public static Problem series(int subsystems, boolean longRun, boolean capped) {
        Random random = new Random(subsystems);
        Problem.Builder problem =
                Problem.named((longRun ? "availability-" : "common-cause-") + subsystems + (capped ? "" : "-no-max"));
        BigDecimal floor = BigDecimal.ONE.subtract(
                new BigDecimal(longRun ? "1.6e-6" : "4e-5").multiply(BigDecimal.valueOf(subsystems)));
        if (longRun) {
            problem.minAvailability(floor);
        } else {
            problem.missionTime(720).minReliability(floor);
        }
        for (int i = 1; i <= subsystems; i++) {
            Subsystem.Builder subsystem = Subsystem.named("s" + i)
                    .redundancy(Redundancy.ACTIVE, Redundancy.COLD)
                    .required(1 + random.nextInt(2))
                    .crews(1)
                    .commonCause(new CommonCause(0.05, 0.005))
                    .changeover(Switch.of(0.99, 0).withCost(150).withMttr(1));
            for (int type = 1; type <= 3; type++) {
                int mtbf = 1000 * random.nextInt(20, 400);
                subsystem.component(Component.named("c" + type)
                        .mtbf(mtbf)
                        .mttr(List.of(8, 24, 72).get(random.nextInt(3)))
                        .cost(Math.round(300 * Math.sqrt(mtbf) * random.nextDouble(0.7, 1.3)) / 100.0));
            }
            problem.subsystem(capped ? subsystem.maxUnits(5) : subsystem);
        }
        return problem.build();
    }

    /** A series with five sizes of unit and up to nine units in each subsystem, under a load curve of four steps. */
    public static Problem loadCurve(int subsystems) {
        Random random = new Random(subsystems);
        Problem.Builder problem = Problem.named("load-curve-" + subsystems)
                .minAvailability(0.99)
                .loadCurve(List.of(Load.of(100, 40), Load.of(80, 10), Load.of(50, 20), Load.of(20, 30)));
        for (int i = 1; i <= subsystems; i++) {
            Subsystem.Builder subsystem = Subsystem.named("s" + i).maxUnits(9);
            for (int type = 1; type <= 5; type++) {
                int capacity = random.nextInt(20, 130);
                subsystem.component(Component.named("c" + type)
                        .availability(random.nextInt(950, 996) / 1000.0)
                        .capacity(capacity)
                        .cost(Math.round(capacity * random.nextDouble(7, 15)) / 1000.0));
            }
            problem.subsystem(subsystem);
        }
        return problem.build();
    }
}
