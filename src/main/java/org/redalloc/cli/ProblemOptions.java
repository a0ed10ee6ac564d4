package org.redalloc.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.io.Overrides;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.RedundancyWords;
import org.redalloc.io.internal.unit.Units;
import org.redalloc.model.Measure;
import org.redalloc.redundancy.Redundancy;
import picocli.CommandLine.Option;

/** The options that override a problem file, and the reading of one. */
final class ProblemOptions {
    @Option(names = "--min-reliability", paramLabel = "R", description = "The reliability floor, as 0.99 or 99%%.")
    private @Nullable String minReliability;

    @Option(names = "--min-availability", paramLabel = "A", description = "The floor on long-run availability.")
    private @Nullable String minAvailability;

    @Option(
            names = "--limit",
            paramLabel = "NAME=V",
            description = "An upper limit on a resource, as cost=900 or mass=4.5kg; may be repeated.")
    private Map<String, String> limits = new LinkedHashMap<>();

    @Option(
            names = "--mission-time",
            paramLabel = "T",
            description = "The mission time: plain, in the unit of the rates, or as 8760h or 10y.")
    private @Nullable String missionTime;

    @Option(
            names = "--time-unit",
            paramLabel = "UNIT",
            description = "The unit of plain times and rates, and of results.")
    private @Nullable String timeUnit;

    @Option(names = "--minimize", paramLabel = "NAME", description = "The resource to minimize.")
    private @Nullable String minimized;

    @Option(names = "--maximize", paramLabel = "MEASURE", description = "Maximize reliability or availability.")
    private @Nullable Measure maximized;

    @Option(names = "--repair", description = "Repair the units that have an mttr during the mission.")
    private boolean repair;

    @Option(
            names = "--demand",
            paramLabel = "D",
            description = "The demand on subsystems that have capacities and none of their own.")
    private @Nullable String demand;

    @Option(
            names = "--column",
            paramLabel = "HEADER=KEY",
            description = "What a column of a parts table holds, or HEADER=ignore; may be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook that holds the parts.")
    private @Nullable String sheet;

    @Option(names = "--keep-struck-rows", description = "Read the rows of a workbook that are struck out.")
    private boolean keepStruckRows;

    @Option(names = "--skip-hidden-rows", description = "Leave out the hidden rows of a workbook.")
    private boolean skipHiddenRows;

    @Option(names = "--all-sheets", description = "Read every sheet of a workbook that has a parts header.")
    private boolean allSheets;

    @Option(
            names = "--rows",
            paramLabel = "WHAT",
            description = "What the rows of one subsystem are: alternatives (the default), or parts of one unit.")
    private @Nullable String rows;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The encoding of a text file, such as windows-1250 or GBK.")
    private @Nullable String encoding;

    @Option(
            names = "--redundancy",
            split = ",",
            paramLabel = "KIND",
            description =
                    "The kinds that every subsystem may pick from: active, cold or warm. compare solves under each in turn.")
    private List<String> kinds = new ArrayList<>();

    List<Redundancy> kinds() {
        return Input.ofOption(
                "--redundancy", () -> kinds.stream().map(RedundancyWords::kind).toList());
    }

    boolean namesResourceToMinimize() {
        return minimized != null;
    }

    Overrides overrides() {
        Require.that(minimized == null || maximized == null, "--maximize", "cannot be given together with --minimize");
        Require.that(
                !(minAvailability != null || maximized == Measure.AVAILABILITY)
                        || !(minReliability != null || maximized == Measure.RELIABILITY || repair),
                minAvailability != null ? "--min-availability" : "--maximize availability",
                "cannot be given together with "
                        + (minReliability != null
                                ? "--min-reliability"
                                : repair ? "--repair" : "--maximize reliability")
                        + "; a problem has one measure");
        Overrides all = Overrides.none();
        all = add(all, "--min-reliability", minReliability, (to, floor) -> to.withMinReliability(probability(floor)));
        all = add(
                all, "--min-availability", minAvailability, (to, floor) -> to.withMinAvailability(probability(floor)));
        all = add(all, "--mission-time", missionTime, Overrides::withMissionTime);
        all = add(all, "--time-unit", timeUnit, (to, unit) -> to.withTimeUnit(Units.named(unit)));
        all = add(all, "--minimize", minimized, Overrides::withMinimize);
        all = add(all, "--maximize", maximized, Overrides::withMaximize);
        all = add(all, "--demand", demand, Overrides::withDemand);
        all = add(all, "--sheet", sheet, Overrides::withSheet);
        for (String column : columns) {
            int split = column.lastIndexOf('=');
            Require.that(split > 0, "--column", "must be HEADER=KEY, such as Preis=cost");
            all = add(
                    all,
                    "--column",
                    column,
                    (to, pair) -> to.withColumn(pair.substring(0, split), pair.substring(split + 1)));
        }
        all = keepStruckRows ? all.withStruckRows() : all;
        all = skipHiddenRows ? all.withoutHiddenRows() : all;
        all = repair ? all.withRepair() : all;
        for (Map.Entry<String, String> limit : limits.entrySet()) {
            all = add(
                    all,
                    "--limit " + limit.getKey(),
                    limit.getValue(),
                    (to, amount) -> to.withLimit(limit.getKey(), amount));
        }
        all = add(all, "--rows", rows, Overrides::withRows);
        all = add(all, "--encoding", encoding, (to, name) -> to.withEncoding(SourceFile.encoding(name)));
        return (allSheets ? all.withAllSheets() : all).withRedundancy(kinds());
    }

    private static <T> Overrides add(
            Overrides overrides, String option, @Nullable T value, BiFunction<Overrides, T, Overrides> change) {
        return value == null ? overrides : Input.ofOption(option, () -> change.apply(overrides, value));
    }

    private static BigDecimal probability(String text) {
        return Quantity.parse(text.strip()).fraction();
    }

    Input read(Invocation invocation, Path path, Destination destination) {
        return Input.read(invocation, path, overrides(), destination);
    }

    /**
     * Reads a problem that may lack a mission time and costs.
     *
     * @param hasDesign whether a design file gives the units; if none does, a bill of materials has just its quantities
     */
    Input readToEvaluate(Invocation invocation, Path path, Destination destination, boolean hasDesign) {
        Overrides overrides = overrides().forEvaluation();
        return Input.read(invocation, path, hasDesign ? overrides : overrides.withoutSpares(), destination);
    }
}
