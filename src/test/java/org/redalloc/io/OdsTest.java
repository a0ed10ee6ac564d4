package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.io.Tables.YEAR;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.io.internal.sheet.Cell;
import org.redalloc.io.internal.sheet.Grid;
import org.redalloc.io.internal.sheet.Spreadsheet;
import org.redalloc.io.internal.tree.SourceFile;

/** The reader goes by local names, so the samples leave the namespaces out. */
class OdsTest {
    private static final String STYLES = """
            <style name='gone' family='table'><table-properties display='false'/></style>
            <style name='out' family='table-cell'><text-properties text-line-through-style='solid'/></style>
            <style name='heir' family='table-cell' parent-style-name='out'/>
            <style name='old' family='text'><text-properties text-line-through-style='solid'/></style>
            <style name='up' family='text'><text-properties text-position='super 58%'/></style>
            <number-style name='N1'><number/><text> years</text></number-style>
            <currency-style name='N2P0'><number/><text> </text><currency-symbol>€</currency-symbol></currency-style>
            <currency-style name='N2'><text>-</text><number/><currency-symbol>€</currency-symbol>
              <map condition='value()&gt;=0' apply-style-name='N2P0'/></currency-style>
            <number-style name='N3'><number display-factor='1000'/><text> kh</text></number-style>
            <style name='years' family='table-cell' data-style-name='N1'/>
            <style name='euros' family='table-cell' data-style-name='N2'/>
            <style name='kh' family='table-cell' data-style-name='N3'/>
            """;
    private static final String HEADER = row("", "Subsystem", "Component", "MTBF (h)", "Cost");

    private static String row(String attributes, String... cells) {
        StringBuilder xml = new StringBuilder("<table-row " + attributes + ">");
        for (String cell : cells) {
            xml.append(
                    cell.startsWith("<")
                            ? cell
                            : cell.matches("\\d.*")
                                    ? "<table-cell value-type='float' value='" + cell + "'/>"
                                    : "<table-cell value-type='string'><p>" + cell + "</p></table-cell>");
        }
        return xml + "<table-cell number-columns-repeated='16000'/></table-row>";
    }

    private static byte[] zip(Map<String, String> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                out.putNextEntry(new ZipEntry(part.getKey()));
                out.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] workbook(String generator, String rows) throws IOException {
        return zip(Map.of(
                "meta.xml",
                "<meta><generator>" + generator + "</generator></meta>",
                "content.xml",
                "<document-content><automatic-styles>" + STYLES + "</automatic-styles><body><spreadsheet>"
                        + "<table name='Old' style-name='gone'>" + HEADER + row("", "a", "b", "1", "1") + "</table>"
                        + "<table name='Parts'>" + rows + "</table></spreadsheet></body></document-content>"));
    }

    private static Grid grid(String generator, String rows) throws IOException {
        return new Spreadsheet(new SourceFile(Path.of("p.ods"), workbook(generator, rows))).grid(1);
    }

    @Test
    void aTableIsReadByItsContentWithMergedHiddenAndStruckRows() throws IOException {
        String covered = "<covered-table-cell><p>unseen</p></covered-table-cell>";
        ProblemFile file = Tables.read(
                "parts.dat",
                workbook(
                        "",
                        HEADER
                                + row(
                                        "",
                                        "<table-cell number-rows-spanned='3'><p>pumps</p></table-cell>",
                                        "A",
                                        "5",
                                        "7")
                                + row("visibility='collapse'", covered, "B", "9", "8")
                                + row("", covered, "<table-cell style-name='heir'><p>C</p></table-cell>", "9", "1")
                                + row("number-rows-repeated='3'")
                                + row(
                                        "",
                                        "fans",
                                        "D",
                                        "<table-cell number-columns-repeated='2' value-type='float' value='6'/>")
                                + row("number-rows-repeated='1048000'")),
                YEAR);
        assertThat(Tables.parts(file)).containsExactly("pumps/A 5 7", "pumps/B 9 8", "fans/D 6 6");
        assertThat(file.warnings()).anyMatch(text -> text.matches(".*row 3.*hidden.*"));
        assertThat(file.warnings()).anyMatch(text -> text.matches(".*row 4.*struck.*"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            value-type='percentage' value='0.9995'><p>100%</p>                  | 0.9995     | PERCENTAGE | ""
            value-type='currency' currency='EUR' value='12.5' style-name='euros'> | 12.5     | NUMBER     | €
            value-type='currency' currency='PLN' value='12.5'>                  | 12.5       | NUMBER     | PLN
            value-type='float' value='5' style-name='years'>                    | 5          | NUMBER     | years
            value-type='float' value='50000' style-name='kh'>                   | 50000      | NUMBER     | h
            value-type='time' time-value='PT36H00M00S'><p>12:00</p>             | 1.5        | DURATION   | ""
            value-type='date' date-value='2024-05-01'><p>1.5</p>                | 2024-05-01 | DATE       | ""
            value-type='boolean' boolean-value='false'><p>FALSCH</p>            | false      | TEXT       | ""
            formula='of:=1/3' value-type='float' value='0.333333'><p>0.33</p>   | 0.333333   | NUMBER     | ""
            formula='of:=1-1' value-type='float' value='0'><p>0</p>             | 0          | NUMBER     | ""
            ><annotation><p>ask</p></annotation><p>P<s/>1</p><p>new</p>         | P 1 new    | TEXT       | ""
            ><p><span style-name='old'>90</span> <a>80</a></p>                  | 80         | TEXT       | ""
            ><p>10<span style-name='up'>-6</span></p>                           | 10⁻⁶       | TEXT       | ""
            formula='of:=NA()' value-type='float' value='0'><p>#N/A</p> | holds the spreadsheet error #N/A | UNREADABLE | ""
            """)
    void cellsKeepTheirValueAndWhatTheirFormatSays(String xml, String text, Cell.ValueType kind, String sign)
            throws IOException {
        assertThat(grid("LibreOffice/7", row("", "<table-cell " + xml + "</table-cell>"))
                        .rows()
                        .get(0)
                        .get(0))
                .isEqualTo(new Cell(text, kind, sign, false));
    }

    @Test
    void repeatsColumnsAndSumsAreKept() throws IOException {
        Grid grid = grid(
                "",
                "<table-column default-cell-style-name='years'/><table-column visibility='collapse'/>"
                        + row("number-rows-repeated='2'", "4", "4")
                        + row("", "<table-cell formula='of:=SUM([.A1:.A2])' value-type='float' value='8'/>"));
        assertThat(grid.rows()).extracting(row -> row.get(0).text()).containsExactly("4", "4", "8");
        assertThat(grid.rows().get(1).cells()).extracting(Cell::sign).containsExactly("years", "");
        assertThat(grid.isHidden(1) && !grid.isHidden(0)).isTrue();
        assertThat(grid.has(Grid.Mark.SUM, 3, 0)).isTrue();
    }

    @Test
    void theZeroThatAScriptSavesIsNoValue() throws IOException {
        Grid grid = grid("script", row("", "<table-cell formula='of:=1+1' value-type='float' value='0'/>"));
        assertThat(grid.rows().get(0).get(0).text()).contains("never saved");
    }

    @Test
    void limitsAndPasswordsAreNamed() {
        assertThatThrownBy(() -> grid("", row("number-rows-repeated='1000000'", "1")))
                .hasMessageContaining("passes the limits");
        assertThatThrownBy(() -> grid("", row("", "<table-cell number-columns-repeated='16384'><p>x</p></table-cell>")))
                .hasMessageContaining("passes the limits");
        assertThatThrownBy(() -> grid("", " ".repeat(49 << 20))).hasMessageContaining("expands to more than");
        assertThatThrownBy(() ->
                        Tables.read("p.ods", zip(Map.of("META-INF/manifest.xml", "<m><encryption-data/></m>")), YEAR))
                .hasMessageContaining("password");
    }
}
