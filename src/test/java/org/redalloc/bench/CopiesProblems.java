package org.redalloc.bench;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Coverage;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.Switch;
import org.redalloc.solver.Solver;
import org.redalloc.structure.Copies;
import org.redalloc.structure.Structure;
import org.redalloc.testing.Structures;

/** Seeded problems with copies. No count has a max. */
final class CopiesProblems {
    private CopiesProblems() {}

    /** What the subsystems are like. */
    enum Kind {
        /** Independent active units. */
        PLAIN,
        /** The same, under a limit on weight. */
        WEIGHED,
        /** Active or cold, with shocks, coverage, one crew and changeovers that fail and take time. */
        EQUIPPED
    }

    /** A region of 12 subsystems with 4 types each, in up to 3 copies, behind one more subsystem. */
    static Problem region(Kind kind, String floor, int seed) {
        Random random = new Random(seed);
        List<String> names = Structures.names(12);
        Problem.Builder problem = Problem.named(
                        "region-" + kind.name().toLowerCase(Locale.ROOT) + "-" + floor + "-" + seed)
                .minAvailability(new BigDecimal(floor))
                .structure(Structure.series(
                        Structure.of("gateway"),
                        Structure.block("region", new Structure.Series(Structures.members(names)))))
                .copies("region", Copies.upTo(3).requiring(1))
                .subsystem(subsystem(random, "gateway", Kind.PLAIN));
        names.forEach(name -> problem.subsystem(subsystem(random, name, kind)));
        if (kind == Kind.WEIGHED) {
            problem.limit(
                    "weight",
                    Solver.auto()
                            .solve(problem.build())
                            .best()
                            .orElseThrow()
                            .total("weight")
                            .multiply(new BigDecimal("0.85")));
        }
        return problem.build();
    }

    /** Racks in halls in sites, with four subsystems at each level and one outside. */
    static Problem nested(Kind kind, String floor, int seed) {
        Random random = new Random(seed);
        Problem.Builder problem = Problem.named(
                        "nested-" + kind.name().toLowerCase(Locale.ROOT) + "-" + floor + "-" + seed)
                .minAvailability(new BigDecimal(floor))
                .copies("rack", Copies.upTo(6).requiring(3))
                .copies("hall", Copies.upTo(4).requiring(2))
                .copies("site", Copies.upTo(3).requiring(1))
                .subsystem(subsystem(random, "gateway", Kind.PLAIN));
        List<Structure> members = new ArrayList<>();
        for (String level : List.of("rack", "hall", "site")) {
            for (int i = 1; i <= 4; i++) {
                problem.subsystem(subsystem(random, level + i, kind));
                members.add(Structure.of(level + i));
            }
            members = new ArrayList<>(List.of(Structure.block(level, new Structure.Series(members))));
        }
        return problem.structure(Structure.series(Structure.of("gateway"), members.get(0)))
                .build();
    }

    /** 10,000 mirrored pairs of disks under repair, of which some number must keep their data. */
    static Problem mirrors(int required) {
        return Problem.named("10,000 mirrors, " + required + " required")
                .missionTime(8760)
                .repair(true)
                .copies("mirror", Copies.exactly(10_000).requiring(required))
                .subsystem(Subsystem.named("mirror")
                        .component(
                                Component.named("disk").mtbf(500_000).mttr(24).count(2)))
                .build();
    }

    private static Subsystem.Builder subsystem(Random random, String name, Kind kind) {
        Subsystem.Builder subsystem = Subsystem.named(name).required(Math.max(1, random.nextInt(-1, 3)));
        double price = 200 * Math.pow(20, random.nextDouble());
        double life = 3000 * Math.pow(20, random.nextDouble());
        if (kind == Kind.EQUIPPED) {
            subsystem
                    .redundancy(Redundancy.ACTIVE, Redundancy.COLD)
                    .crews(1)
                    .commonCause(new CommonCause(0.05, 0.005))
                    .coverage(Coverage.of(0.98).withMttr(1))
                    .changeover(Switch.of(0.99, 0).withMttr(1).withTime(0.05).withCost(Math.round(price / 10)));
        }
        for (int type = 1; type <= 4; type++) {
            double quality = random.nextDouble(0.5, 2);
            subsystem.component(Component.named("c" + type)
                    .mtbf(Math.round(life * quality))
                    .mttr(List.of(8, 24, 72).get(random.nextInt(3)))
                    .cost(Math.round(price * Math.pow(quality, 0.7) * random.nextDouble(85, 115)) / 100.0)
                    .uses("weight", random.nextInt(5, 40)));
        }
        return subsystem;
    }
}
