package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Numbers;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.redundancy.Redundancy;
import org.redalloc.structure.Structure;

class PartsTableTest {
    private static final String CLEAN = """
            subsystem,component,reliability,failure rate,cost,weight,max units
            Pümpe,A,0.995,,1200.50,40,3
            Pümpe,B,,1.2e-06,900,35.5,3
            valve,X,0.97,,1350,2,
            """;
    private static final Overrides FLAGS = Overrides.none()
            .withMinReliability(new BigDecimal("0.999"))
            .withMissionTime(8760)
            .withLimit("weight", BigDecimal.valueOf(200));

    @TempDir
    Path folder;

    private ProblemFile read(String name, byte[] content) throws IOException {
        return ProblemFile.read(Files.write(folder.resolve(name), content), FLAGS);
    }

    private ProblemFile read(String text) throws IOException {
        return read("parts.csv", text.getBytes(StandardCharsets.UTF_8));
    }

    private static String describe(ProblemFile file) {
        return file.problem().subsystems().stream()
                .flatMap(subsystem -> subsystem.components().stream()
                        .map(component ->
                                subsystem.name() + "/" + subsystem.maxUnits().orElse(0) + " " + component.name() + " "
                                        + Numbers.plain(component.use("cost")) + " "
                                        + Numbers.plain(component.use("weight")) + " " + component.lifetime()))
                .collect(Collectors.joining("\n"));
    }

    private void assertSameAsClean(ProblemFile file) {
        assertThat(describe(file))
                .isEqualTo("Pümpe/3 A 1200.5 40 " + new Lifetime.Fixed(Probability.of(0.995)) + "\nPümpe/3 B 900 35.5 "
                        + new Lifetime.Exponential(1.2e-6) + "\nvalve/0 X 1350 2 "
                        + new Lifetime.Fixed(Probability.of(0.97)));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-32LE,true",
        "windows-1252,false"
    })
    void encodings(String charset, boolean marked) throws IOException {
        assertSameAsClean(read(
                "parts.txt",
                ((marked ? "\uFEFF" : "") + CLEAN.replace(',', '\t').replace("\n", "\r\n"))
                        .getBytes(Charset.forName(charset))));
    }

    static Stream<String> asPeopleSaveThem() {
        return Stream.of(
                CLEAN.replace('\n', '\r'),
                CLEAN.replace("Pümpe,B", "PÜMPE.,B"),
                "sep=;\n" + CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', ';')
                        .replace('.', ',')
                        .replace("1200,50", "1.200,50 €")
                        .replace("1350", "1.350 €")
                        .replace("0,995", "99,5 %"),
                CLEAN.replace("1200.50", "\"$1,200.50\"")
                        .replace("1350", "\"$1,350\"")
                        .replace("0.995", "99.5%")
                        .replace("1.2e-06", "1.2E-06"),
                CLEAN.replace("1200.50", "1'200.50")
                        .replace("1350", "1\u202F350")
                        .replace(",40,", ",４０,"),
                "Parts list, rev. 3\n\n" + CLEAN.replace("\nvalve", "\n,,,,\n\nvalve") + "Total,,,,3450.5,,\n",
                CLEAN.replace(
                        "subsystem,component,reliability,failure rate,cost,weight,max units",
                        " Sub-system ,COMPONENT,Reliability [-],Failure_Rate (1/h),Cost (EUR),Weight [kg],MaxUnits"),
                CLEAN.replace("max units\n", "max units\n,,-,per hour,$,kg,\n"),
                CLEAN.replace("Pümpe,B", ",B").replace("35.5,3", "35.5,"),
                CLEAN.replace("Pümpe,A", "Pümpe\n,A").replace("Pümpe,B", ",B"),
                CLEAN.replace("failure rate", "FIT").replace("1.2e-06", "1200"));
    }

    @ParameterizedTest
    @MethodSource("asPeopleSaveThem")
    void untidyTablesGiveTheSameProblem(String text) throws IOException {
        assertSameAsClean(read(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cost         | cost [k€]                | parts.csv:1: cell E1 (cost [k€]): the unit 'k€' changes the scale
            1200.50      | 1,200.50                 | parts.csv:2: cell H2: has no header; a number or name with a comma
            0.995        | 99.5                     | parts.csv:2: cell C2 (reliability): must be a probability from 0 to 1
            0.97,        | 0.97,1e-5                | parts.csv:4: cell D4 (failure rate): gives a second lifetime
            ,900,        | ,,                       | parts.csv:3: cell E3 (cost): is empty
            35.5,3       | 35.5,4                   | parts.csv:3: cell G3 (max units): differs from line 2
            35.5         | 35.5 lb                  | parts.csv:3: cell F3 (weight): '35.5 lb' has a unit
            Pümpe,B      | Pümpe,A                  | parts.csv:3: cell B3 (component): the name is used twice
            """)
    void aMistakeNamesItsCell(String right, String wrong, String message) {
        assertThatThrownBy(() -> read(CLEAN.replace(right, wrong)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void whatNothingSettlesIsNotGuessed() throws IOException {
        String table = "subsystem;component;mtbf;cost\na;A;50000;1,200\na;B;60000;";
        assertThatThrownBy(() -> read(table + "900"))
                .hasMessageContaining("cell D2 (cost): '1,200' is ambiguous: it could be 1200 or 1.2");
        assertThat(describe(read(table + "0,9"))).contains("A 1.2 ");
        assertThat(describe(read(table + "900.5"))).contains("A 1200 ");
        assertThatThrownBy(() -> read(table.replace("1,200", "$5") + "5 €")).hasMessageContaining("use one currency");
    }

    @Test
    void unusedColumnsAreListedOnce() throws IOException {
        assertThat(read(CLEAN.replace("max units", "max units,supplier,notes")).warnings())
                .singleElement()
                .asString()
                .endsWith("parts.csv:1: unused columns: 'supplier', 'notes'");
    }

    @Test
    void aProblemFileChangesOneKeyOfAComponent() throws IOException {
        Files.writeString(
                folder.resolve("parts.csv"), "subsystem,Typ,mtbf,cost,weight,count\na,A,5,1,2,3\na,B,6,4,5,1\n");
        String rules = """
                parts: parts.csv
                columns: {Typ: component}
                missionTime: 1
                limits: {weight: 90}
                subsystems:
                - name: a
                  components: [{name: A, cost: 9, max: 7, uses: {area: 8}}, {name: B, reliability: 0.5}]
                """;
        List<Component> components = Tables.subsystem(ProblemFile.parse(folder.resolve("p.yaml"), rules))
                .components();
        assertThat(components)
                .extracting(unit -> List.of(
                        unit.lifetime(), unit.min(), unit.max().orElseThrow(), new TreeMap<>(unit.uses()).toString()))
                .containsExactly(
                        List.of(new Lifetime.Exponential(0.2), 0, 7, "{area=8, cost=9, weight=2}"),
                        List.of(new Lifetime.Fixed(Probability.of(0.5)), 1, 1, "{cost=4, weight=5}"));
        assertThatThrownBy(() -> ProblemFile.parse(folder.resolve("p.yaml"), rules.replace("name: A", "name: C")))
                .hasMessageEndingWith("p.yaml:7: subsystems.a.components.C: the parts table has no such component");
    }

    @Test
    void aProblemFileAddsRulesAndStructureToATable() throws IOException {
        Path data = Files.createDirectory(folder.resolve("data"));
        Files.writeString(data.resolve("parts.csv"), CLEAN);
        String rules =
                "parts: data/parts.csv\nmissionTime: 1\nlimits: {weight: 90}\nstructure: {parallel: [Pümpe, valve]}\nsubsystems:\n- {name: valve, redundancy: cold}\n";
        ProblemFile file = ProblemFile.read(Files.writeString(folder.resolve("p.yaml"), rules));
        assertSameAsClean(file);
        assertThat(file.problem().subsystems().get(1).redundancies()).containsExactly(Redundancy.COLD);
        assertThat(file.problem().structure()).isEqualTo(Structure.parallel("Pümpe", "valve"));
        assertThatThrownBy(() -> ProblemFile.read(
                        Files.writeString(folder.resolve("p.yaml"), rules.replace("name: valve", "name: valves"))))
                .hasMessageEndingWith(
                        "p.yaml:6: subsystems.valves: the parts table has no such subsystem; did you mean 'valve'?");
    }
}
