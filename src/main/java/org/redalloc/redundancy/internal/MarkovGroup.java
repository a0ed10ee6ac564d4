package org.redalloc.redundancy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.redalloc.lifetime.Probability;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.redundancy.internal.markov.Uniformisation;

/**
 * Exponential units under any mix of standby, repair, shocks and capacity, as a {@link GroupChain}.
 *
 * <p>Without repair, what happens next depends on the working units alone, and not on how many were installed. So all
 * groups of a subsystem are states of one chain, and one backward pass gives the outcome of each.
 */
final class MarkovGroup implements GroupModel {
    /** With more ticks than this, groups are likely to be taken one by one after all. */
    private static final double FEW_TICKS = 1e5;

    /** With this many spares, a group under repair is seldom short of units. */
    private static final int AMPLE_SPARES = 8;

    private final GroupSpec spec;
    private final Redundancy redundancy;
    private final Requirement need;
    private final FlowBounds bounds;

    MarkovGroup(GroupSpec spec, Redundancy redundancy) {
        this.spec = spec;
        this.redundancy = redundancy;
        need = spec.need();
        bounds = new FlowBounds(spec, redundancy);
    }

    private GroupChain chain(int[] counts, long demand) {
        return new GroupChain(spec, redundancy, counts, demand);
    }

    @Override
    public DoubleFunction<Outcome[]> curve(int[] counts) {
        List<DoubleFunction<Probability>> curves = new ArrayList<>();
        for (long demand : need.demands) {
            if (demand == 0 || !need.isMet(counts, demand)) {
                curves.add(time -> demand == 0 ? Probability.CERTAIN : Probability.IMPOSSIBLE);
            } else {
                curves.add(solve(chain(counts, demand).build()));
            }
        }
        return time -> {
            Outcome[] outcomes = new Outcome[curves.size()];
            for (int scenario = 0; scenario < outcomes.length; scenario++) {
                outcomes[scenario] = Outcome.of(curves.get(scenario).apply(time));
            }
            return outcomes;
        };
    }

    private DoubleFunction<Probability> solve(GroupChain built) {
        if (spec.regime() != Regime.LONG_RUN) {
            return new Uniformisation(built.chain)::at;
        }
        double[] probabilities = built.eliminate().longRun();
        double[] sums = new double[2];
        for (int state = 0; state < probabilities.length; state++) {
            sums[built.isUp(state) ? 0 : 1] += probabilities[state];
        }
        Probability available = new Probability(sums[0], sums[1]);
        return time -> available;
    }

    private boolean isShared() {
        return !spec.hasRepair() && spec.regime() != Regime.LONG_RUN;
    }

    @Override
    public List<Outcome[]> outcomes(List<int[]> groups, double time) {
        if (!isShared() || groups.size() < 2) {
            return GroupModel.super.outcomes(groups, time);
        }
        // The shocks depend on the least rate installed, so only groups that agree in it share a chain.
        Map<Double, List<Integer>> alike = new LinkedHashMap<>();
        List<Outcome[]> outcomes = new ArrayList<>();
        for (int[] counts : groups) {
            double shock = spec.cause().isNone() ? 0 : new GroupRates(spec, redundancy, counts).failures.ofGroup;
            alike.computeIfAbsent(shock, absent -> new ArrayList<>()).add(outcomes.size());
            outcomes.add(new Outcome[need.scenarios()]);
        }
        for (List<Integer> members : alike.values()) {
            for (int scenario = 0; scenario < need.scenarios(); scenario++) {
                List<Outcome> found =
                        together(members.stream().map(groups::get).toList(), need.demands[scenario], time);
                for (int i = 0; i < found.size(); i++) {
                    outcomes.get(members.get(i))[scenario] = found.get(i);
                }
            }
        }
        return outcomes;
    }

    private List<Outcome> together(List<int[]> groups, long demand, double time) {
        if (demand == 0) {
            return Collections.nCopies(groups.size(), Outcome.PERFECT);
        }
        GroupChain shared = chain(groups.get(0), demand);
        int[] starts = groups.stream()
                .mapToInt(counts -> need.isMet(counts, demand) ? shared.start(counts) : -1)
                .toArray();
        Optional<List<Probability>> found = Uniformisation.fromEach(
                shared.explore().chain, Arrays.stream(starts).max().orElseThrow() + 1, time);
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 0; i < starts.length; i++) {
            outcomes.add(
                    starts[i] < 0
                            ? Outcome.FAILED
                            : Outcome.of(
                                    found.isPresent()
                                            ? found.get().get(starts[i])
                                            : solve(chain(groups.get(i), demand).build())
                                                    .apply(time)));
        }
        return outcomes;
    }

    /** Returns about how many transitions the fastest state makes in a mission. */
    private double ticks(int[] counts) {
        double fastest = 0;
        for (int type = 0; type < counts.length; type++) {
            int running = redundancy == Redundancy.ACTIVE
                    ? counts[type]
                    : Math.min(counts[type], Requirement.unitsFor(need.highest(), need.capacities[type]));
            double waiting =
                    redundancy == Redundancy.WARM ? spec.types().get(type).dormantRate() : 0;
            fastest += running * spec.rate(type) + counts[type] * (waiting + spec.repairRate(type));
        }
        return fastest * spec.missionTime();
    }

    @Override
    public double effort(int[] counts) {
        boolean inLine =
                redundancy == Redundancy.COLD && isShared() && spec.cause().isNone() && need.required() == 1;
        double switching = spec.hasTakeoverFaults(redundancy) ? 2 : 1;
        // A mission ends once the demand is broken, so under repair it has states only for the spares.
        int[] losable = spec.regime() == Regime.REPAIRED_MISSION ? need.losable(counts) : counts;
        double states = (inLine ? Counts.units(counts) : Counts.states(losable)) * switching;
        double band = states / (Arrays.stream(counts).max().orElseThrow() + 1);
        double ticks = ticks(counts);
        double each = spec.regime() == Regime.LONG_RUN
                ? band * band + states / 4
                : Math.min(10 * (ticks + 30), states * (states + 20) * Math.log(ticks + 2) / 4);
        return 1000 + need.scenarios() * states * (300 + each);
    }

    @Override
    public double sharedEffort(int[] counts) {

        return isShared() && ticks(counts) < FEW_TICKS
                ? 1000 + need.scenarios() * (4000 + 100 * ticks(counts))
                : effort(counts);
    }

    @Override
    public Probability bound(Box box, int scenario, double effort) {
        long demand = need.demands[scenario];
        Probability bound =
                GroupModel.worse(byFlows(box, demand), DecisionProcess.bound(spec, redundancy, box, demand, effort));
        boolean hasOutages = redundancy == Redundancy.ACTIVE
                ? !spec.coverage().isPerfect()
                : spec.changeover().time().isPresent();
        int ample =
                hasOutages && spec.regime() == Regime.LONG_RUN ? need.enoughOfAny(box.most, demand) + AMPLE_SPARES : 0;
        if (ample < box.leastUnits || ample >= box.mostUnits) {
            return bound;
        }
        // Small groups wait for repairs and large ones have many takeovers, so each kind has a bound that the whole box
        // lacks.
        Probability small = byFlows(box.withUnits(box.leastUnits, ample), demand);
        Probability large = byFlows(box.withUnits(ample + 1, box.mostUnits), demand);
        return GroupModel.worse(bound, GroupModel.worse(small, large).equals(small) ? large : small);
    }

    private Probability byFlows(Box box, long demand) {
        if (!need.mayBeMet(box, demand)) {
            return Probability.IMPOSSIBLE;
        }
        return spec.drawsCoverage(redundancy)
                ? GroupModel.worse(bounds.of(box, demand), new CoverageBound(spec, box, demand).probability())
                : bounds.of(box, demand);
    }

    @Override
    public OptionalDouble failureFrequency(int[] counts) {
        GroupChain built = chain(counts, need.demands[0]).build();
        double[] probabilities = built.eliminate().longRun();
        double frequency = 0;
        for (int state = 0; state < probabilities.length; state++) {
            frequency += built.isUp(state)
                    ? probabilities[state] * built.chain.rateInto(state, target -> !built.isUp(target))
                    : 0;
        }
        return OptionalDouble.of(frequency);
    }

    @Override
    public OptionalDouble meanLife(int[] counts, int scenario) {
        long demand = need.demands[scenario];
        if (demand == 0 || !need.isMet(counts, demand)) {
            return OptionalDouble.of(demand == 0 ? Double.POSITIVE_INFINITY : 0);
        }
        return OptionalDouble.of(chain(counts, demand).build().eliminate().meanLife());
    }
}
