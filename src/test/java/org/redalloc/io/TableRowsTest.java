package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.redalloc.io.Tables.YEAR;
import static org.redalloc.io.Tables.component;
import static org.redalloc.io.Tables.csv;
import static org.redalloc.io.Tables.parts;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.model.Design;
import org.redalloc.model.Evaluator;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** Which rows of a table are parts, and what they are parts of. */
class TableRowsTest {
    private static final String HEADER = "subsystem,component,mtbf,cost\n";
    private static final String BILL = """
            Item,Description,Category,Qty,FIT,Cost,Unit price
            1,resistor,passive,20,300,2,0.1
            2,capacitor,passive,10,950,5,0.5
            3,jumper,passive,0,7,0,1
            4,resistor,passive,2,50,2,1
            ,Total,,32,1307,9,
            """;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pumps,a,500,10\n# pumps,old,300,9\npumps,b,700,10\nfans,c,900,3",
                "pumps,a,500,10\n#pumps,old,300,9\n#to be checked\n,b,700,10\nfans,c,900,3",
                "pumps,a,500,10\n# ,old,300,9\n,b,700,10\nfans,c,900,3",
                "pumps,a,500,10\n,b,700,10\n# fans,old,300,9\n,c,900,3",
                "pumps,a,500,10\n\"\"\"\",b,700,〃\nfans,c,900,3",
                "pumps,a,500,10\n,b,700,10\nfans,c,900,3\nTOTAL,3 parts,2100,23",
                "pumps,a,500,10\nditto,b,700,''\nfans,c,900,3",
                "pumps,a,500,10\nidem,b,700,same as above\nfans,c,900,3",
                "pumps,a,500,10\n,b,700,10\npumps Total,,1200,20\nfans,c,900,3\nfans,Subtotal,900,3\nGrand Total,,2100,23",
                "pumps,a,500,10\n,b,700,10\n,Total for pumps,1200,20\nfans,c,900,3\n,,,23"
            })
    void commentsDittosAndTotalsAreNoParts(String rows) {
        assertThat(parts(csv(HEADER + rows))).containsExactly("pumps/a 500 10", "pumps/b 700 10", "fans/c 900 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            |pumps|~~a~~|500|10|2|     ; 2 ; cell E3 (required): '2' still holds for 'pumps'
            |pumps|~~a~~|500|10|~~2~~| ; 1 ; cell E3 (required): '2' no longer holds for 'pumps'
            |pumps|~~a~~|500|10|gone|  ; 1 ; cell E3 (required): 'gone' no longer holds for 'pumps'
            |# pumps|a|500|10|2|       ; 1 ; cell E3 (required): '2' no longer holds for 'pumps'
            """)
    void aRuleOutlastsItsRowUnlessItIsStruckOrCommentedOut(String row, int required, String warning) {
        String table = "|subsystem|component|mtbf|cost|required|\n|-|-|-|-|-|\n" + row + "\n||b|700|10|\n";
        ProblemFile file = Tables.read("parts.md", table.getBytes(StandardCharsets.UTF_8), YEAR);
        assertThat(parts(file)).containsExactly("pumps/b 700 10");
        assertThat(Tables.subsystem(file).required()).isEqualTo(required);
        assertThat(file.warnings()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void aRuleInARowThatIsReadComesBeforeThatOfALeftOutRow() {
        String table = "|subsystem|component|mtbf|cost|required|\n|-|-|-|-|-|\n|pumps|~~a~~|500|10|2|\n||b|700|10|3|\n";
        ProblemFile file = Tables.read("parts.md", table.getBytes(StandardCharsets.UTF_8), YEAR);
        assertThat(Tables.subsystem(file).required()).isEqualTo(3);
        assertThat(file.warnings()).noneMatch(text -> text.contains("holds"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            subsystem,component,mtbf,cost/fans,a,5,1/# pumps,old,tbd,tbd/,b,7,1                     ; row 4 (b): read under 'fans'
            equipment,mtbf,cost/fans,,/a,5,1/# pumps,,/b,7,1                                        ; row 5 (b): read under 'fans'
            |subsystem|component|mtbf|cost/|-|-|-|-/|fans|a|5|1/<!-- |pumps|old|5|1 -->/||b|7|1     ; row 5 (b): read under 'fans'
            subsystem,component,mtbf,cost/fans,a,5,1/,# b,7,1                                       ; row 3 (# b): read, with # as part
            |subsystem|component|mtbf|cost/|-|-|-|-/|fans|a|5|1/|pumps|~~b~~|7|1                    ; no row of 'pumps' is left
            """)
    void aRowThatMayNotBeLeftOutAsMeantIsWarnedOf(String table, String warning) {
        ProblemFile file = csv(table.replace('/', '\n'));
        assertThat(file.problem().subsystems()).extracting(Subsystem::name).containsExactly("fans");
        assertThat(file.warnings()).anyMatch(text -> text.contains(warning));
    }

    @Test
    void aCommentAboveARowThatNamesItsSubsystemGetsNoWarning() {
        assertThat(csv(HEADER + "# quoted in May\nfans,a,50000,1\n# to be checked\nfans,b,70000,1\n,c,90000,1")
                        .warnings())
                .isEmpty();
    }

    @Test
    void namesThatOnlyLookLikeThoseAreKept() {
        assertThat(parts(csv(HEADER + "#1 pump,a,5,1\n# 2 pump,a,5,1\nTotal flow,Sum amplifier,5,1")))
                .containsExactly("#1 pump/a 5 1", "# 2 pump/a 5 1", "Total flow/Sum amplifier 5 1");
        assertThat(csv(HEADER + "a,A,50000,1\n# a,old,3,1").warnings())
                .containsExactly("parts.csv: row 3 (old): left out, as commented out with #");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a,"6 inch,5,1\\na,B 4" valve,5,2 | parts.csv:2: a stray quotation mark
            a,"6 inch,5,1\\na,valve 4",5,2   | parts.csv:2: a stray quotation mark
            #N/A,A,5,1                       | cell A2 (subsystem): holds the spreadsheet error #N/A
            a,A,#DIV/0!,1                    | cell C2 (mtbf): holds the spreadsheet error #DIV/0!
            a,A,5,〃                         | cell D2 (cost): is a ditto mark
            a,A,5 km,1                       | cell C2 (mtbf): '5 km' is not in a known unit of time
            a,A,5,1\\nb,B,5 y,1              | ambiguous
            """)
    void whatCannotBeReadIsRefused(String rows, String message) {
        assertThatThrownBy(() -> csv(HEADER + rows.replace("\\n", "\n"))).hasMessageContaining(message);
    }

    @Test
    void aCellMayHoldLineBreaksAndCommas() {
        String table = "subsystem,component,mtbf,notes,cost\n\"main_x000D_\npumps\",a,5,\"sizes 1, 2, 3\nor 4, 5\",1\n";
        assertThat(parts(csv(table))).containsExactly("main pumps/a 5 1");
    }

    @Test
    void currenciesDoNotMix() {
        assertThatThrownBy(() -> csv("subsystem,component,mtbf,cost (EUR)\na,A,5,1\na,B,5,$2"))
                .hasMessageContaining("use one currency");
        assertThatThrownBy(() -> csv("subsystem,part,mtbf,cost,currency\na,A,5,1,EUR\na,B,5,2,HUF"))
                .hasMessageContaining("use one currency");
        assertThat(parts(csv("subsystem,component,mtbf,cost (EUR)\na,A,5,1\na,B,5,2 €")))
                .hasSize(2);
    }

    @Test
    void oneLifetimeMayBeStatedTwice() {
        String table = "subsystem,component,cost,MTBF (h),FIT\na,A,1,";
        assertThat(parts(csv(table + "140000,7143"))).containsExactly("a/A 139997.2 1");
        assertThat(parts(csv(table + "116959,8600"))).containsExactly("a/A 116959 1");
        assertThatThrownBy(() -> csv(table + "140000,7500"))
                .hasMessageContaining("cell E2 (FIT): gives a second lifetime beside 'MTBF (h)', and the two disagree");
        ProblemFile aside = csv(table.replace("MTBF", "MTTF") + "140000,5000");
        assertThat(parts(aside)).containsExactly("a/A 200000 1");
        assertThat(aside.warnings()).singleElement().asString().contains("MTTF (h)", "disagree");
    }

    @Test
    void aBillOfMaterialsIsASeries() {
        Overrides exact =
                Overrides.none().withMissionTime(87600).forEvaluation().withoutSpares();
        for (String bill : List.of(BILL, "Part,Count,FIT\nresistor,20,300\ncapacitor,10,950\nfuse,2,50")) {
            ProblemFile file = csv(bill, exact);
            Problem problem = file.problem();
            assertThat(Evaluator.of(problem).evaluate(Design.fixedBy(problem)).reliability())
                    .isCloseTo(Math.exp(-87600e-9 * (20 * 300 + 10 * 950 + 2 * 50)), within(1e-12));
            assertThat(file.warnings().get(0)).contains("bill of materials");
        }
    }

    @Test
    void solvingABillAddsSpares() {
        ProblemFile file = csv(BILL);
        assertThat(file.problem().subsystems())
                .extracting(subsystem -> subsystem.name() + " " + subsystem.required())
                .containsExactly("resistor 20", "capacitor 10", "resistor (row 5) 2");
        assertThat(component(file).max()).isEmpty();
        assertThat(component(file).use("cost")).isEqualByComparingTo("0.1");
        assertThatThrownBy(() -> csv(BILL.replace(",20,", ",2.5,")))
                .hasMessageContaining("cell D2 (Qty): must be a whole number");
    }

    @Test
    void besideASubsystemAQuantityIsNotRead() {
        String table = "Subsystem,Component,Qty,FIT,Cost\nboard,resistor,20,300,1\nboard,capacitor,10,950,5";
        ProblemFile file = csv(table);
        assertThat(file.problem().subsystems()).extracting(Subsystem::required).containsExactly(1);
        assertThat(file.warnings())
                .singleElement()
                .asString()
                .contains("'Qty'", "Qty=count", "Qty=required", "--rows parts");
        assertThat(csv(table, YEAR.withColumn("Subsystem", "ignore")).problem().subsystems())
                .extracting(Subsystem::required)
                .containsExactly(20, 10);
    }
}
