package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.Times;
import org.redalloc.lifetime.Grades;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.UnitType;

/** The inputs that describe units: every component, and the parts of each train with the unit that they add up to. */
final class ComponentTables {
    private final Subject subject;
    private final Problem problem;

    ComponentTables(Subject subject) {
        this.subject = subject;
        problem = subject.problem();
    }

    private List<String> header(List<String> before, List<String> after) {
        List<String> header = new ArrayList<>(before);
        header.addAll(
                List.of(Times.labelledRate("failure rate", problem), Times.labelled("MTBF", problem), "failure model"));
        header.addAll(after);
        header.addAll(problem.resources());
        return header;
    }

    Table components() {
        Table table = Table.of(
                header(List.of("subsystem", "component", "used", "allowed"), Inputs.headings(Keys.COMPONENT, problem)));
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            for (Component component : subsystem.components()) {
                table.add(
                        subsystem.name(),
                        component.name(),
                        used(i, component),
                        component.min() == 0 && component.max().isEmpty()
                                ? ""
                                : Inputs.range(component.min(), component.max()),
                        failure(component.lifetime()),
                        Inputs.cells(Keys.COMPONENT, component),
                        uses(component));
            }
        }
        List<String> header = new ArrayList<>(table.header());
        if (!problem.copies().isEmpty()) {
            header.set(2, "used in all copies");
            header.set(3, "allowed in one");
        }
        return TemplateTables.withoutBlankColumns(header, table.rows());
    }

    private Object used(int subsystem, Component component) {
        return subject.design()
                .<Object>map(design -> SystemState.of(design)
                        .model()
                        .instances(subsystem)
                        .multiply(BigDecimal.valueOf(
                                design.design().allocations().get(subsystem).count(component.name()))))
                .orElse("");
    }

    Table trains() {
        Table table = Table.of(header(
                List.of("subsystem", "component", "part", "quantity"), List.of(Times.labelled("MTTR", problem))));
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            for (UnitType unit : SystemModel.of(problem).subsystem(i).spec().types()) {
                Component train = subsystem.components().get(unit.component());
                if (!train.parts().isEmpty()) {
                    add(table, subsystem.name(), train, unit);
                }
            }
        }
        return TemplateTables.withoutBlankColumns(table.header(), table.rows());
    }

    private void add(Table table, String subsystem, Component train, UnitType unit) {
        List<String> names = List.of(subsystem, train.name());
        for (Component part : train.parts()) {
            table.add(names, part.name(), part.quantity(), failure(part.lifetime()), mttr(part.mttr()), uses(part));
        }
        if (!train.uses().isEmpty() || train.mttr().isPresent()) {
            List<Object> own = problem.resources().stream()
                    .map(resource ->
                            train.uses().containsKey(resource) ? train.uses().get(resource) : (Object) "")
                    .toList();
            table.add(names, "(the unit's own)", "", List.of("", "", ""), mttr(train.mttr()), own);
        }
        boolean repaired = problem.measure().isLongRun() || problem.repair();
        table.add(
                names,
                "(one whole unit" + (train.dutyCycle() < 1 ? ", at its duty cycle)" : ")"),
                "",
                failure(unit.lifetime()),
                repaired ? mttr(unit.mttr()) : "",
                uses(train));
    }

    private static Object mttr(OptionalDouble mttr) {
        return mttr.isPresent() ? Inputs.typedOrDerived(mttr.getAsDouble()) : "";
    }

    private List<Object> uses(Component unit) {
        return problem.resources().stream()
                .map(resource ->
                        unit.uses().containsKey(resource) || unit.use(resource).signum() > 0
                                ? unit.use(resource)
                                : (Object) "")
                .toList();
    }

    /** Returns a rate and an MTBF, or else the failure model in words. */
    private List<Object> failure(Lifetime lifetime) {
        return lifetime instanceof Lifetime.Exponential law
                ? List.of(
                        Inputs.typedOrDerived(law.rate()), law.rate() == 0 ? "" : Inputs.typedOrDerived(law.mean()), "")
                : List.of("", "", describe(lifetime));
    }

    private String describe(Lifetime lifetime) {
        if (lifetime instanceof Lifetime.Fixed fixed) {
            return "reliability " + Inputs.probability(fixed.survival());
        }
        if (lifetime instanceof Lifetime.Steady steady) {
            return "availability " + Inputs.probability(steady.availability());
        }
        if (lifetime instanceof Lifetime.ThreeState unit) {
            return "open " + Inputs.text(unit.failOpen()) + ", short " + Inputs.text(unit.failShort());
        }
        if (lifetime instanceof Lifetime.Weibull law) {
            return "Weibull, shape " + Inputs.text(law.shape()) + ", scale " + Inputs.time(problem, law.scale());
        }
        if (lifetime instanceof Lifetime.Gamma law) {
            return "gamma, shape " + Inputs.text(law.shape()) + ", rate " + Inputs.text(law.rate());
        }
        if (lifetime instanceof Lifetime.Lognormal law) {
            return "lognormal, mu " + Inputs.text(law.mu()) + ", sigma " + Inputs.text(law.sigma());
        }
        if (lifetime instanceof Grades range) {
            return "a grade of " + range;
        }
        if (lifetime instanceof Lifetime.Train) {
            return "its parts, listed below";
        }
        if (lifetime instanceof Lifetime.CompetingRisks) {
            return "the product of its parts' R(t)";
        }
        throw new IllegalArgumentException("no words for " + lifetime);
    }
}
