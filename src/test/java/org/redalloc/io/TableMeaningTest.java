package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.io.Tables.YEAR;
import static org.redalloc.io.Tables.component;
import static org.redalloc.io.Tables.csv;
import static org.redalloc.io.Tables.parts;
import static org.redalloc.io.Tables.subsystem;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.io.internal.problem.Reading;
import org.redalloc.model.Component;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;

/** What a table means as a whole: trains, lists, headings and sheets, and what is said where that is in doubt. */
class TableMeaningTest {
    private static final String HEADER = "subsystem,component,mtbf,cost";
    private static final Overrides UPTIME = Overrides.none().withMinAvailability(new BigDecimal("0.9"));
    private static final Overrides PARTS = YEAR.withRows("parts");

    private static double reliability(ProblemFile file) {
        return Evaluator.of(file.problem())
                .evaluate(Design.fixedBy(file.problem()))
                .reliability();
    }

    private static String warnings(ProblemFile file) {
        return String.join("\n", file.warnings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Assembly,Part,Qty,MTBF,Cost\ntrain,pump,1,90000,100\n,valve,2,400000,5\n,spare,0,1,1\n,valve,1,400000,5\ncontrol,PLC,1,50000,7",
                "Function,Part,Qty,MTBF,Cost\ntrain,pump,1,90000,100\ntrain,valve,3,400000,5\ncontrol,PLC,1,50000,7",
                "Part,Qty,MTBF,Cost\ntrain\npump,1,90000,100\nvalve,3,400000,5\ncontrol\nPLC,1,50000,7"
            })
    void partsFormOneUnitWithTheirQuantities(String table) {
        ProblemFile file = csv(table, PARTS.forEvaluation().withoutSpares());
        assertThat(file.problem().subsystems()).hasSize(2);
        assertThat(component(file).use("cost")).isEqualByComparingTo("115");
        assertThat(reliability(file))
                .isCloseTo(Math.exp(-8760 * (1 / 90000.0 + 3 / 400000.0 + 1 / 50000.0)), within(1e-12));
    }

    @Test
    void theUnitTakesItsOwnKeysFromAnyRowAndAddsDormantRates() {
        String table = HEADER
                + ",qty,max,duty cycle,dormant failure rate,redundancy\na,A,9000,1,1,,50%,1e-6,warm\na,B,9000,1,2,4,,2e-6,";
        Component unit = component(csv(table, PARTS));
        assertThat(unit.max()).hasValue(4);
        assertThat(unit.dutyCycle()).isEqualTo(0.5);
        assertThat(unit.dormantFailureRate()).isCloseTo(5e-6, within(1e-18));
        String counts = HEADER + ",count\na,A,9000,1,1\na,B,9000,1,2";
        assertThatThrownBy(() -> csv(counts, PARTS)).hasMessageContaining("differs from line 2");
        assertThat(component(csv(counts, PARTS.withColumn("count", "quantity"))).use("cost"))
                .isEqualByComparingTo("3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Equipment", "Service", "stage", "Subsystem", "Function"})
    void oneColumnOfNamesIsASeriesOfSingleUnits(String names) {
        ProblemFile file = csv(
                names + ",reliability,cost\nA,0.9,5\nB,0.75,4\nTotal,,9",
                YEAR.forEvaluation().withoutSpares());
        assertThat(reliability(file)).isCloseTo(0.675, within(1e-12));
        assertThat(warnings(file)).contains("each row is a subsystem");
    }

    @Test
    void anSlaIsAnAvailability() {
        ProblemFile file = csv(
                "Service,SLA\ngate,99.9%\nstore,99%",
                Overrides.none().forEvaluation().withoutSpares());
        assertThat(file.problem().measure().isLongRun()).isTrue();
        assertThat(file.problem().subsystems()).hasSize(2);
    }

    @Test
    void aLoneNameIsAHeading() {
        ProblemFile file = csv("Part,MTBF,Cost\nPumps\na,5,1\nb,6,2\nSubtotal,,3\nFans,,\nc,7,3\nPrices of May");
        assertThat(parts(file)).containsExactly("Pumps/a 5 1", "Pumps/b 6 2", "Fans/c 7 3");
        assertThat(warnings(file)).contains("2 (Pumps)", "heading");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Family,Part,MTBF,Cost~pumps,a,5,1~pumps,b,6,2      | "Family=subsystem"
            ,Part,MTBF,Cost~pumps,a,5,1~,b,6,2                 | column A
            Source,Part,MTBF,Cost~grid,a,5,1~grid,b,6,2        | "Source=subsystem"
            Subsystem,Teil,MTBF,Cost~pumps,a,5,1~pumps,b,6,2   | "Teil=component"
            Part,MTBF,Cost~a,5,1~a,6,2                         | repeats a name
            Part,MTBF,Cost~a,5,1~frame~b,6,2                   | if 'frame' is a part
            Part,a,b~MTBF (h),5,6~Cost,1,2                     | Transpose
            Figure,a,b~MTBF (h),5,6~Cost,1,2                   | Transpose
            Part,Qty,MTBF,Cost~a,1,5,1~frame,1,,2              | 0 in a column 'failure rate'
            Part,MTBF,Cost,Redundancy~a,5,1,Standby            | write cold
            Part,MTBF,Cost,Redundancy~a,5,1,2 out of 3         | required 2
            Part,MTBF,Cost,Redundancy~a,5,1,N + 1              | number of units
            """)
    void aDoubtfulTableIsRefusedWithItsFix(String table, String fix) {
        assertThatThrownBy(() -> csv(table.replace('~', '\n'))).hasMessageContaining(fix);
    }

    @Test
    void sheetsAreReadTogetherOnlyIfAsked() throws IOException {
        byte[] workbook = Workbooks.of("xlsx", sheet -> {
            Workbooks.fill(sheet.getWorkbook().createSheet("Valves"), "Part,MTBF (h),Cost\ngate,7000,3\nball,8000,4");
            Workbooks.fill(sheet.getWorkbook().createSheet("Board"), "Part,Qty,MTBF (h),Cost\nchip,2,9000,5");
        });
        assertThat(warnings(Tables.read("p.xlsx", workbook, YEAR))).contains("'Valves'", "--all-sheets");
        ProblemFile all = Tables.read("p.xlsx", workbook, YEAR.withAllSheets());
        assertThat(parts(all)).hasSize(6).endsWith("Valves/gate 7000 3", "Valves/ball 8000 4", "chip/chip 9000 5");
        assertThat(warnings(all)).contains("'Notes' was not read");
    }

    @Test
    void sheetsMustAgreeOnTheirResources() throws IOException {
        byte[] workbook = Workbooks.of("xlsx", sheet -> {
            Workbooks.fill(sheet, "Parts list\nSubsystem,Component,MTBF (h),Cost ($)");
            Workbooks.fill(sheet.getWorkbook().createSheet("Valves"), "Part,MTBF (h),Cost (€),mass\ngate,7000,3,1");
        });
        assertThatThrownBy(() -> Tables.read("p.xlsx", workbook, YEAR.withAllSheets()))
                .hasMessageContaining("cost is in €, but in $");
        assertThatThrownBy(() ->
                        Tables.read("p.xlsx", workbook, YEAR.withAllSheets().withLimit("mass", "9")))
                .hasMessageContaining("sheet 'Parts': needs a column 'mass'");
    }

    @ParameterizedTest
    @CsvSource({
        "Repair rate (/h),0.05,20",
        "Repair rate (per day),0.5,48",
        "Repair rate (per 1000 h),125,8",
        "Repair rate,0.25,4",
        "Active repair time (days),2,48"
    })
    void repairGoesByOtherNames(String header, String cell, double hours) {
        String table = "subsystem,component,mtbf (h),cost," + header + "\na,A,9000,1," + cell;
        assertThat(component(csv(table, UPTIME)).mttr()).hasValue(hours);
        ProblemFile mission = csv(table, YEAR.withRepair());
        assertThat(component(mission).mttr()).isEmpty();
        assertThat(warnings(mission)).contains("--column \"" + header);
        String key = header.contains("rate") ? "repair rate" : "mttr";
        assertThat(component(csv(table, YEAR.withRepair().withColumn(header, key)))
                        .mttr())
                .hasValue(hours);
    }

    @ParameterizedTest
    @ValueSource(strings = {" $-   ", "$ -", "- €", "£–"})
    void anAccountingDashIsZero(String cell) {
        assertThat(parts(csv(HEADER + "\na,A,5," + cell))).containsExactly("a/A 5 0");
    }

    @Test
    void aDemandPointsToTheColumnThatMayServeIt() {
        String table = HEADER + ",Flow (m3/h)\na,A,9000,1,300";
        Overrides demand = YEAR.withDemand("900");
        assertThatThrownBy(() -> csv(table, demand)).hasMessageContaining("\"Flow (m3/h)=capacity\"");
        ProblemFile mapped = csv(table, demand.withColumn("Flow (m3/h)", "capacity"));
        assertThat(Reading.of(mapped).typed("subsystems", "a", "components", "A", "capacity"))
                .hasValue("300 m3/h");
        assertThat(warnings(csv(table.replace(" (m3/h)", ""), demand))).contains("\"Flow=capacity\"");
    }

    @ParameterizedTest
    @CsvSource({
        "reliability,100.00%,true",
        "reliability,1.000,true",
        "failure rate,0.0000,true",
        "unreliability,0.00%,true",
        "fit,0.0,true",
        "reliability,1,false",
        "failure rate,0,false",
        "reliability,99.99%,false"
    })
    void aRoundedPerfectionIsWarnedOf(String column, String cell, boolean warns) {
        assertThat(warnings(csv("subsystem,component,cost," + column + "\na,A,1," + cell))
                        .contains("never fails"))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource({"Active/Cold standby,true", "Active/Standby,true", "active or cold,false", "Cold standby,false"})
    void aPairOfKindsIsWarnedOf(String kind, boolean warns) {
        assertThat(warnings(csv(HEADER + ",redundancy\na,A,5,1," + kind)).contains("write just cold or warm"))
                .isEqualTo(warns);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Cost (£),Mass (kg)~1,2          | £   | kg
            Cost (EUR/unit),mass_kg~1,2     | EUR | kg
            Cost (2024),Mass~$1,2 lb        | $   | lb
            Cost,Currency,Mass,Unit~1,CHF,2,g | CHF | g
            """)
    void unitsOfResourcesReachTheProblem(String columns, String cost, String mass) {
        ProblemFile file =
                csv("subsystem,component,mtbf," + columns.replace("~", "\na,A,5,"), YEAR.withLimit("mass", "9"));
        assertThat(file.problem().resourceUnits()).isEqualTo(Map.of("cost", cost, "mass", mass));
    }

    @Test
    void aUnitInDoubtIsDroppedAndNotRefused() {
        ProblemFile two = csv(HEADER + ",redundancy,switch cost\na,A,5,€1,cold,$2");
        assertThat(two.problem().resourceUnits()).isEmpty();
        assertThat(warnings(two)).contains("show no unit");
    }

    @Test
    void aMultipleIsTheUnitOfAPlainLimitAndOfNoOther() {
        String table = HEADER + " (k€)\na,A,5,1";
        Overrides mapped = YEAR.withColumn("cost (k€)", "cost");
        assertThat(csv(table, mapped.withLimit("cost", "9")).problem().resourceUnits())
                .containsEntry("cost", "k€");
        assertThatThrownBy(() -> csv(table, mapped.withLimit("cost", "9000 €")))
                .hasMessageContaining("cost is in k€, but");
    }

    @Test
    void aPartListedTwiceIsWarnedOf() {
        assertThat(warnings(csv(HEADER + "\na,A,5,1\na,A,6,2", PARTS))).contains("'A' is listed again");
    }

    @Test
    void unitsThatDifferAreNeverAddedUp() {
        assertThatThrownBy(() -> csv(HEADER + ",currency\na,A,5,100,USD\na,B,5,90,GBP"))
                .hasMessageContaining("use one currency");
        assertThatThrownBy(() -> csv(HEADER + ",power\na,A,5,1,2 MW\na,B,5,1,500 mW", YEAR.withLimit("power", "9")))
                .hasMessageContaining("use one unit");
    }

    @Test
    void theFixForAnUnknownUnitKeepsARepairRateARate() {
        assertThatThrownBy(() -> csv(HEADER + ",Repair rate (per shift)\na,A,5,1,0.02", UPTIME))
                .hasMessageContaining("=repair rate (per h)");
    }

    @Test
    void markdownThatIsCommentedOrStruckOutIsNoPart() {
        ProblemFile file = csv(HEADER.replace(',', '|')
                + "\n--|--|--|--\na|A|5|9\n<!--\na|B|5|1\n-->\na|<del>C</del>|5|1\na|D|5|8 <!-- new -->");
        assertThat(file.problem().subsystems().get(0).components())
                .extracting(Component::name)
                .containsExactly("A", "D");
    }

    @ParameterizedTest
    @CsvSource({
        "beta factor,0.05,0.02",
        "mixing,yes,no",
        "units required,1,2",
        "maximum,3,lots",
        "standby failure rate,1e-6,ask"
    })
    void aBasicTableOpensWithoutAColumnThatCannotBeUsed(String column, String first, String second) {
        String table = HEADER + "," + column + "\na,A,5,1," + first + "\na,B,6,2," + second;
        ProblemFile file = csv(table);
        assertThat(file.problem())
                .usingRecursiveComparison()
                .isEqualTo(csv(HEADER + "\na,A,5,1\na,B,6,2").problem());
        assertThat(warnings(file)).contains("leaves out the column '" + column + "'");
        assertThatThrownBy(() -> csv(table, YEAR.withColumn(column, column))).hasMessageContaining("E3");
    }

    @ParameterizedTest
    @CsvSource({"duty cycle,duty factor", "coverage,fault coverage", "common cause,beta factor"})
    void onlyAnotherNameIsWarnedOf(String own, String other) {
        assertThat(csv(HEADER + "," + own + "\na,A,90000,1,0.5").warnings()).isEmpty();
        assertThat(warnings(csv(HEADER + "," + other + "\na,A,90000,1,0.5"))).contains("read '" + other + "'");
    }

    @Test
    void aSourceIsTextBehindTheNames() {
        assertThat(component(csv(HEADER + ",source\na,A,5,1,OREDA 2015")).source())
                .isEqualTo("OREDA 2015");
        assertThat(component(csv(HEADER + ",source\na,A,5,1,230")).source()).isEmpty();
        assertThat(component(csv("Source," + HEADER + "\ngrid,a,A,5,1")).source())
                .isEmpty();
        assertThat(subsystem(csv(HEADER + ",source\na,A,5,1,#N/A")).components())
                .hasSize(1);
    }
}
