package org.redalloc.study;

import java.util.ArrayList;
import java.util.List;
import org.redalloc.model.Design;
import org.redalloc.model.Problem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.redundancy.internal.Outcome;

/**
 * How much one subsystem matters to a design.
 *
 * @param birnbaum how much likelier the system is to fail when this subsystem has failed than when it works
 * @param criticality the chance that, given the system has failed, this subsystem's failure is decisive; 0 if the
 *     system cannot fail
 */
public record Importance(String subsystem, double birnbaum, double criticality) {
    /** Returns the importance of each subsystem, in the problem's order, from one pass each way over the diagram. */
    public static List<Importance> of(Problem problem, Design design) {
        SystemModel model = SystemModel.of(problem);
        Outcome[] outcomes = model.outcomes(model.ordered(design), model.missionTime());
        double unreliability = model.reliability(outcomes).unreliability();
        double[][] sensitivities = model.sensitivities(outcomes);
        List<Importance> importances = new ArrayList<>();
        for (int i = 0; i < outcomes.length; i++) {
            // A subsystem with two failure modes has failed in each in proportion to its chance.
            double shortShare = outcomes[i].shorted() == 0 ? 0 : outcomes[i].shorted() / outcomes[i].failed();
            double birnbaum = (1 - shortShare) * sensitivities[i][0] + shortShare * sensitivities[i][1];
            importances.add(new Importance(
                    problem.subsystems().get(i).name(),
                    birnbaum,
                    unreliability == 0 ? 0 : birnbaum * outcomes[i].failed() / unreliability));
        }
        return List.copyOf(importances);
    }
}
