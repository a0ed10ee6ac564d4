package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.io.Tables.YEAR;
import static org.redalloc.io.Tables.component;
import static org.redalloc.io.Tables.csv;
import static org.redalloc.io.Tables.parts;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.lifetime.Lifetime;

/** Rows, columns, units and names in a table that look like something they are not. */
class LookAlikesTest {
    private static final String HEADER = "subsystem,component,mtbf,cost\n";
    private static final String BILL = "Part,Qty,FIT,Price\nA,1,10000,10\nB,3,20000,10\n";

    private static String lines(String text) {
        return text.replace("\\n", "\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Overall,4,30000,20",
                "Σ,4,1,1",
                "System,4,70000,40",
                "Total (2 items),4,30000,20",
                "Total pumps,4,30000,20",
                "System,,70000,"
            })
    void aTotalInABillIsNoPart(String row) {
        assertThat(parts(csv(BILL + row))).containsExactly("A/A 100000 10", "B/B 50000 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Total flow meter,1,500,7 | does not add up
            Board,1,500,7            | does not add up
            C,4,30000,20             | its figures add up
            """)
    void aPartThatLooksLikeATotalIsReadWithAWarning(String row, String warning) {
        ProblemFile file = csv(BILL + row);
        assertThat(parts(file)).hasSize(3);
        assertThat(file.warnings()).last().asString().contains("row 4", warning);
    }

    @ParameterizedTest
    @CsvSource({"lube,Total", "Total,A", "-,B", "^,B", "IDEM,B", "switches,IDEM"})
    void aFullRowKeepsItsNames(String subsystem, String component) {
        assertThat(parts(csv(HEADER + "pump,A,500,10\n" + subsystem + "," + component + ",500,10")))
                .containsExactly("pump/A 500 10", subsystem + "/" + component + " 500 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            subsystem,component,mtbf,,cost\\np,A,2000,days,10
            subsystem,component,MTBF,,cost\\n,,value,unit,\\np,A,2000,days,10
            ,,Target,Predicted,\\nsubsystem,component,MTBF,MTBF (h),cost\\np,A,7,48000,10
            subsystem,component,mtbf,cost\\np,A,"48,000 hrs",10
            """)
    void theRightFigureAndUnitAreFound(String table) {
        assertThat(parts(csv(lines(table)))).containsExactly("p/A 48000 10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MTBF (millions)\\np,A,1,2                | 'millions' is not a known unit of time
            MTBF in thousands\\np,A,1,2              | 'thousands' is not a known unit of time
            MTBF (1000s)\\np,A,1,2                   | '1000s' is not a known unit of time
            MTBF min\\np,A,1,2                       | the header needs a column
            mtbf,,notes\\np,A,1,2,cycles             | '2 cycles' is not in a known unit of time
            Lognormal,\\n,,,shape,scale\\np,A,1,2,9  | the header needs a column
            gamma shape,gamma rate,gamma scale\\np,A,1,2,9,9 | gives a second lifetime
            """)
    void aDoubtfulLifetimeIsRefused(String rest, String message) {
        assertThatThrownBy(() -> csv("subsystem,component,cost," + lines(rest))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({
        "Monthly failure rate,failureRate,0.0146",
        "Returns per million hours,failureRate,20",
        "FIT,failureRate,20000",
        "AFR,failureRate,17.52%",
        "Life_khrs,mtbf,50",
        "Vendor A life,mtbf,50000"
    })
    void aMappedColumnKeepsItsUnit(String header, String key, String value) {
        assertThat(parts(csv("subsystem,component,cost," + header + "\np,A,1," + value, YEAR.withColumn(header, key))))
                .containsExactly("p/A 50000 1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Life thousands", "Life cycles", "Life 2024 hours"})
    void aMappedColumnWithAnUnclearUnitIsRefused(String header) {
        String table = "subsystem,component,cost," + header + "\np,A,1,5";
        assertThatThrownBy(() -> csv(table, YEAR.withColumn(header, "mtbf"))).hasMessageContaining("=mtbf (h)");
        assertThat(parts(csv(table, YEAR.withColumn(header, "mtbf (kh)")))).containsExactly("p/A 5000 1");
    }

    @Test
    void aGammaScaleIsTheInverseOfItsRate() {
        assertThat(component(csv(",,Gamma,,\nsubsystem,component,shape,scale (kh),cost\np,A,2,10,10"))
                        .lifetime())
                .isEqualTo(new Lifetime.Gamma(2, 1e-4));
    }

    @Test
    void aResourceHasOneUnit() {
        Overrides limited = YEAR.withLimit("gross weight", BigDecimal.TEN);
        String table = "subsystem,component,mtbf,Gross weight,cost,Weight unit\np,A,9000,2,1,KG\nq,B,9000,500,1,";
        assertThatThrownBy(() -> csv(table + "g", limited))
                .hasMessageContaining("is in g, but cells above it are in KG");
        assertThat(csv(table + "kg", limited).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            All MTBF values in years\\nsubsystem,component,mtbf,cost\\np,A,9000,1     | says 'in years'
            subsystem,component,mtbf,cost,notes\\np,A,9000,1,200                      | may be the start of 1,200
            subsystem,component,mtbf,cost,beta factor\\np,A,9000,1,0.1                | read 'beta factor' as commonCause
            subsystem,component,mtbf,cost,min qty,max qty\\np,A,9000,1,5,20           | unused columns: 'min qty', 'max qty'
            subsystem,component,mtbf,cost,ccf\\np,A,9000,1,3                          | its numbers are not probabilities
            subsystem,component,mtbf,cost,currency\\np,A,9000,1,3\\np,B,9000,1,2         | unused columns: 'currency'
            subsystem,component,mtbf,cost,switch cost\\np,A,9000,1,3\\np,B,9000,1,2      | differs within a subsystem
            """)
    void whatMaySurpriseIsSaid(String table, String warning) {
        ProblemFile file = csv(lines(table));
        assertThat(parts(file)).startsWith("p/A 9000 1");
        assertThat(file.warnings()).last().asString().contains(warning);
    }

    @Test
    void aBillIsReadByTheUnit() {
        assertThat(parts(csv("Part,Qty,FIT each,FIT,Price\nA,4,10000,40000,10")))
                .containsExactly("A/A 100000 10");
        assertThatThrownBy(() -> csv("Part,Qty,MTBF,Total cost\nA,4,100000,40"))
                .hasMessageContaining("by the quantity")
                .hasMessageNotContaining("Total cost=cost");
    }

    @Test
    void aProblemFileSpellsANameAsItsTableDoes(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("base.csv"), HEADER + "pumps,P-1,500,10");
        String text =
                "{parts: base.csv, missionTime: 1, minReliability: 0.5, subsystems: [{name: %s, components: [{name: %s, cost: 9, mtbf: 7}]}]}";
        Path file = folder.resolve("over.yaml");
        assertThat(ProblemFile.parse(file, text.formatted("Pumps", "P-1")).warnings())
                .anyMatch(warning -> warning.contains("second subsystem beside the parts table's 'pumps'"));
        assertThat(ProblemFile.parse(file, text.formatted("pumps", "p-1")).warnings())
                .anyMatch(warning -> warning.contains("second component beside the parts table's 'P-1'"));
        assertThatThrownBy(() ->
                        ProblemFile.parse(file, text.formatted("pumps", "p-1").replace(", mtbf: 7", "")))
                .hasMessageContaining("spells this component 'P-1'");
        assertThat(parts(ProblemFile.parse(file, text.formatted("pumps", "P-1"))))
                .containsExactly("pumps/P-1 7 9");
    }
}
