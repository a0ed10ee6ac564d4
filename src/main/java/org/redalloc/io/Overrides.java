package org.redalloc.io;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.problem.Settings;
import org.redalloc.io.internal.table.TableOptions;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.io.internal.unit.ResourceScale;
import org.redalloc.io.internal.unit.TimeScale;
import org.redalloc.model.Measure;
import org.redalloc.model.TimeUnit;
import org.redalloc.redundancy.Redundancy;

/**
 * Settings that take the place of a file's own, or supply what a parts table lacks. Immutable.
 *
 * <pre>{@code
 * ProblemFile.read(Path.of("parts.csv"), Overrides.none().withMinReliability(new BigDecimal("0.99")).withMissionTime("1 year"));
 * }</pre>
 *
 * <p>A problem has one measure, so naming the other one sets aside the file's floor, and any earlier one here.
 */
public final class Overrides {
    private final Settings settings;

    private Overrides(Settings settings) {
        this.settings = settings;
    }

    /** Returns overrides that leave every key to the file. */
    public static Overrides none() {
        return new Overrides(new Settings());
    }

    private Overrides with(Consumer<Settings> change) {
        Settings changed = settings.copy();
        change.accept(changed);
        return new Overrides(changed);
    }

    /** Sets the floor, and makes reliability the measure. */
    public Overrides withMinReliability(BigDecimal floor) {
        return withFloor(Measure.RELIABILITY, floor);
    }

    /** Sets the floor, and makes availability the measure. */
    public Overrides withMinAvailability(BigDecimal floor) {
        return withFloor(Measure.AVAILABILITY, floor);
    }

    private Overrides withFloor(Measure measure, BigDecimal floor) {
        return with(changed -> {
            changed.measure(measure);
            changed.floor = Require.probability(measure.floorKey(), floor);
        });
    }

    /** Asks for the best design in a measure, in place of the objective of the file. */
    public Overrides withMaximize(Measure measure) {
        return with(changed -> {
            changed.measure(measure);
            changed.maximize = true;
            changed.minimized = null;
        });
    }

    /** Asks for the least of a resource, in place of the objective of the file. */
    public Overrides withMinimize(String resource) {
        return with(changed -> {
            changed.maximize = false;
            changed.minimized = resource;
        });
    }

    /** Asks for reliability over a mission in which the units that have an {@code mttr} are repaired. */
    public Overrides withRepair() {
        return with(changed -> {
            changed.measure(Measure.RELIABILITY);
            changed.repair = true;
        });
    }

    /** Sets the mission time, in the unit of the file's plain times. */
    public Overrides withMissionTime(double time) {
        Quantity plain = new Quantity(BigDecimal.valueOf(Require.positive("missionTime", time)), "");
        return with(changed -> changed.missionTime = plain);
    }

    /** Sets the mission time as a file would give it, such as {@code 10 years}. */
    public Overrides withMissionTime(String time) {
        Quantity given = Quantity.parse(time.strip());
        Require.positive(
                "missionTime", new TimeScale(null).time(given, () -> "").doubleValue());
        return with(changed -> changed.missionTime = given);
    }

    /** Names the unit of plain times and rates, which is also that of the problem and its results. */
    public Overrides withTimeUnit(TimeUnit unit) {
        return with(changed -> changed.timeUnit = unit);
    }

    /** Sets the top-level demand as a file would give it, such as {@code 750} or {@code 750 kW}. */
    public Overrides withDemand(String demand) {
        Quantity given = Quantity.parse(demand.strip());
        Require.that(Require.amount("demand", given.number()).signum() > 0, "demand", "must be above 0");
        return with(changed -> changed.demand = given);
    }

    /** Sets a limit. The name may be in another letter case than the file's. */
    public Overrides withLimit(String resource, BigDecimal limit) {
        return withLimit(resource, new Quantity(limit, ""));
    }

    /** Sets a limit as a file would give it, such as {@code 4.5 kg}. */
    public Overrides withLimit(String resource, String limit) {
        return withLimit(resource, ResourceScale.parse(limit.strip()));
    }

    private Overrides withLimit(String resource, Quantity limit) {
        Require.amount(resource, limit.number());
        return with(changed -> changed.limits.put(Require.name("limits", resource), limit));
    }

    /** Gives the kinds of redundancy that every subsystem may pick from, in place of its own. */
    public Overrides withRedundancy(List<Redundancy> kinds) {
        return with(changed -> changed.kinds = kinds.stream().distinct().toList());
    }

    /** Says whether the rows of one subsystem in a parts table are {@code alternatives}, or the {@code parts} of one unit. */
    public Overrides withRows(String rows) {
        return with(changed -> changed.rows = TableOptions.Rows.named(rows.strip()));
    }

    /** Reads every sheet of a workbook that has a parts header. */
    public Overrides withAllSheets() {
        return with(changed -> changed.allSheets = true);
    }

    /** Names the encoding of a text file. Under a problem file that names a parts table, it is the table's. */
    public Overrides withEncoding(Charset encoding) {
        return with(changed -> changed.encoding = encoding);
    }

    /**
     * Says what a column of a parts table holds.
     *
     * @param key a key such as {@code mtbf} or {@code mtbf (years)}, a resource that is limited or minimised, or {@code ignore}
     */
    public Overrides withColumn(String header, String key) {
        return with(changed -> changed.columns.put(
                Require.name("columns", header).strip(),
                Require.name(header, key).strip()));
    }

    /** Picks the sheet of a workbook that holds the parts. */
    public Overrides withSheet(String name) {
        return with(changed -> changed.sheet = Require.name("sheet", name));
    }

    /** Reads the rows of a workbook that are struck out, which are otherwise left out. */
    public Overrides withStruckRows() {
        return with(changed -> changed.keepStruckRows = true);
    }

    /** Leaves out the hidden rows of a workbook, which are otherwise read. */
    public Overrides withoutHiddenRows() {
        return with(changed -> changed.skipHiddenRows = true);
    }

    /** Reads a problem that is only to be evaluated: it may lack a mission time, and a parts table may lack costs. */
    public Overrides forEvaluation() {
        return with(changed -> changed.evaluating = true);
    }

    /** Fixes each row of a bill of materials at its quantity, so that the problem states a design. */
    public Overrides withoutSpares() {
        return with(changed -> changed.withoutSpares = true);
    }

    Settings settings() {
        return settings;
    }
}
