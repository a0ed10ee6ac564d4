package org.redalloc.report.internal.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.redalloc.format.internal.Keys;
import org.redalloc.internal.Numbers;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.ResourceLabels;
import org.redalloc.io.internal.view.Times;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;
import org.redalloc.model.Total;
import org.redalloc.model.internal.SystemModel;
import org.redalloc.model.internal.SystemState;
import org.redalloc.redundancy.internal.UnitType;
import org.redalloc.report.internal.text.NumberText;
import org.redalloc.report.internal.text.TypedInputs;

/** The inputs that describe units: every component with its totals and source, and the parts of each train with the unit that they add up to. */
final class ComponentTables {
    private static final String NO_SOURCE = "(not given)";

    private final Subject subject;
    private final Inputs inputs;
    private final Problem problem;

    ComponentTables(Subject subject, Inputs inputs) {
        this.inputs = inputs;
        this.subject = subject;
        problem = subject.problem();
    }

    private List<String> header(List<String> before, List<String> after) {
        List<String> header = new ArrayList<>(before);
        header.addAll(List.of("failure data", Times.labelledRate("as a rate", problem)));
        header.addAll(after);
        problem.resources().forEach(resource -> header.add(ResourceLabels.heading(resource, problem)));
        return header;
    }

    Table components() {
        Table table = Table.of(header(
                List.of("subsystem", "component", "used", "allowed", "grade chosen"), Inputs.headings(Keys.COMPONENT)));
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            for (Component component : subsystem.components()) {
                TypedInputs place = place(subsystem, component);
                int most = component.max().orElse(Integer.MAX_VALUE);
                table.add(
                        subsystem.name(),
                        component.name(),
                        used(i, component),
                        component.min() == 0 && most == Integer.MAX_VALUE
                                ? ""
                                : Inputs.range(
                                        component.min(),
                                        most == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(most)),
                        grade(i, component),
                        failure(component, place),
                        inputs.cells(Keys.COMPONENT, component, subsystem, place),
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

    private TypedInputs place(Subsystem subsystem, Component component) {
        return subject.typed().of(subsystem).at("components", component.name());
    }

    private String grade(int subsystem, Component component) {
        return subject.design()
                .flatMap(design -> subject.typed()
                        .grade(component, design.design().allocations().get(subsystem)))
                .orElse("");
    }

    Table totals() {
        Table table = Table.of("subsystem", "component", "resource", "total for n units");
        for (Subsystem subsystem : problem.subsystems()) {
            for (Component unit : subsystem.components()) {
                unit.totals()
                        .forEach((resource, total) -> table.add(
                                subsystem.name(),
                                unit.name(),
                                ResourceLabels.heading(resource, problem),
                                describe(total)));
            }
        }
        return table;
    }

    private static String describe(Total total) {
        if (total instanceof Total.Listed list) {
            return IntStream.range(0, list.amounts().size())
                    .mapToObj(
                            i -> NumberText.grouped(Numbers.plain(list.amounts().get(i)) + " for " + (i + 1)))
                    .collect(Collectors.joining("; "));
        }
        return total instanceof Total.Once ? NumberText.grouped(total + ", once for any number") : total.toString();
    }

    /** Lists every component and part if any has a source, so that those without one stand out. */
    Table sources() {
        Table table = Table.of("subsystem", "component", "part", "source");
        for (Subsystem subsystem : problem.subsystems()) {
            for (Component unit : subsystem.components()) {
                if (unit.parts().isEmpty() || !unit.source().isEmpty()) {
                    table.add(subsystem.name(), unit.name(), "", source(unit));
                }
                unit.parts().stream()
                        .filter(part ->
                                unit.source().isEmpty() || !part.source().isEmpty())
                        .forEach(part -> table.add(subsystem.name(), unit.name(), part.name(), source(part)));
            }
        }
        boolean any = table.rows().stream().anyMatch(row -> !row.get(3).equals(NO_SOURCE));
        return TemplateTables.withoutBlankColumns(table.header(), any ? table.rows() : List.of());
    }

    private static String source(Component unit) {
        return unit.source().isEmpty() ? NO_SOURCE : unit.source();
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
        Table table = Table.of(header(List.of("subsystem", "component", "part", "quantity"), List.of("MTTR")));
        for (int i = 0; i < problem.subsystems().size(); i++) {
            Subsystem subsystem = problem.subsystems().get(i);
            for (UnitType unit : SystemModel.of(problem).subsystem(i).spec().types()) {
                Component train = subsystem.components().get(unit.component());
                if (!train.parts().isEmpty()) {
                    add(table, subsystem, train, unit);
                }
            }
        }
        return TemplateTables.withoutBlankColumns(table.header(), table.rows());
    }

    private void add(Table table, Subsystem subsystem, Component train, UnitType unit) {
        List<String> names = List.of(subsystem.name(), train.name());
        TypedInputs place = place(subsystem, train);
        for (Component part : train.parts()) {
            TypedInputs inner = place.at("contains", part.name());
            table.add(names, part.name(), part.quantity(), failure(part, inner), mttr(part, inner), uses(part));
        }
        if (!train.uses().isEmpty() || train.mttr().isPresent()) {
            List<Object> own = problem.resources().stream()
                    .map(resource ->
                            train.uses().containsKey(resource) ? train.uses().get(resource) : (Object) "")
                    .toList();
            table.add(names, "(the unit's own)", "", List.of("", ""), mttr(train, place), own);
        }
        boolean repaired = problem.measure().isLongRun() || problem.repair();
        table.add(
                names,
                "(one whole unit" + (train.dutyCycle() < 1 ? ", at its duty cycle)" : ")"),
                "",
                derived(unit.lifetime()),
                rate(unit.lifetime()),
                repaired && unit.mttr().isPresent() ? derivedTime(unit.mttr().getAsDouble()) : "",
                uses(train));
    }

    /** Returns the lifetime that a train's parts add up to. */
    private String derived(Lifetime lifetime) {
        if (lifetime instanceof Lifetime.Exponential law) {
            return law.rate() == 0
                    ? "never fails"
                    : "MTBF " + derivedTime(law.mean()).text();
        }
        if (lifetime instanceof Lifetime.Fixed fixed) {
            return "reliability " + derived(fixed.survival());
        }
        return lifetime instanceof Lifetime.Steady steady
                ? "availability " + derived(steady.availability())
                : "the product of its parts' R(t)";
    }

    private static String derived(Probability probability) {
        return Numbers.reliability(probability.reliability(), probability.unreliability());
    }

    private Table.Figure derivedTime(double time) {
        String number = time < 1e6 || time >= 1e9 ? Numbers.brief(time) : Numbers.fixed(time, 0);
        return new Table.Figure(
                time,
                NumberText.grouped(number)
                        + problem.timeUnit().map(unit -> " " + unit).orElse(""));
    }

    private static Object mttr(Component unit, TypedInputs place) {
        OptionalDouble mttr = unit.mttr();
        return mttr.isPresent() ? new Table.Figure(mttr.getAsDouble(), place.time("mttr", mttr.getAsDouble())) : "";
    }

    private List<Object> uses(Component unit) {
        return problem.resources().stream()
                .map(resource ->
                        unit.uses().containsKey(resource) || unit.use(resource).signum() > 0
                                ? unit.use(resource)
                                : (Object) "")
                .toList();
    }

    /** Returns the lifetime as it was given, and the constant rate that it comes to. */
    private static List<Object> failure(Component unit, TypedInputs place) {
        return List.of(
                unit.parts().isEmpty() ? place.lifetime(unit) : "its parts, listed below", rate(unit.lifetime()));
    }

    private static Object rate(Lifetime lifetime) {
        return lifetime instanceof Lifetime.Exponential law ? Table.Figure.brief(law.rate()) : "";
    }
}
