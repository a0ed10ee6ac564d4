package org.redalloc.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.redalloc.cli.Shipped;
import org.redalloc.internal.Document;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.study.internal.papers.Paper;

class PapersTest {
    private static Document reproduce(String paper) {
        return Paper.named(paper).reproduce(Shipped::problem);
    }

    private static List<Table> tables(Document document) {
        return document.blocks().stream()
                .filter(Table.class::isInstance)
                .map(Table.class::cast)
                .toList();
    }

    private static List<String> column(Table table, String name) {
        return table.rows().stream()
                .map(row -> Table.text(row.get(table.header().indexOf(name))))
                .toList();
    }

    @Test
    void sahAndGhimire() {
        Document document = reproduce("sah-ghimire");
        assertThat(tables(document)).extracting(table -> table.rows().size()).containsExactly(8, 21, 21, 21, 21);
        for (Table printed : tables(document).subList(1, 3)) {
            for (int row = 0; row < 21; row++) {
                assertThat(Double.parseDouble(column(printed, "cost").get(row)))
                        .isCloseTo(
                                Double.parseDouble(column(printed, "printed ov").get(row)), within(0.003));
            }
        }
        assertThat(TextWriter.write(document).replace('\n', ' '))
                .contains(
                        "floor in 5 of 21 rows, and 5 rows exceed",
                        "costs 16 (printed: 19) and has reliability 0.405384",
                        "costs 7 (printed: 5) and has reliability 0,",
                        "gives 1 for a system with no units and 1.243803",
                        "they cost 31 and 24");
    }

    @Test
    void theOthersAgreeExceptWhereTheyAreKnownToMisprint() {
        assertThat(tables(reproduce("agarwal-mohan")).subList(2, 4))
                .flatExtracting(table -> column(table, "verdict"))
                .hasSize(16)
                .containsOnly("agrees");
        assertThat(column(tables(reproduce("oh")).get(1), "verdict"))
                .containsExactly("differs", "agrees", "agrees", "differs", "agrees", "agrees");
        assertThat(TextWriter.write(reproduce("oh")).replace('\n', ' '))
                .contains("instance gives 0.806274729", "(9) gives 0.806274729");
        List<Table> guze = tables(reproduce("guze"));
        assertThat(column(guze.get(0), "computed"))
                .containsExactly("1", "2p - p^2", "p + p^2 - p^3", "3p^2 - 2p^3", "p^2 + 3p^3 - 4p^4 + p^5");
        assertThat(column(guze.get(0), "verdict"))
                .extracting("agrees"::equals)
                .containsExactly(true, false, true, false, true);
        assertThat(column(guze.get(1), "Lemma 3")).isEqualTo(column(guze.get(1), "diagram"));
        assertThat(TextWriter.write(reproduce("sfakianakis")).replace('\n', ' '))
                .contains("0.035 in LB, 0.007 in F");
    }

    @Test
    void theNonlinearBenchmarksReachTheirPublishedValues() {
        Table tillman = tables(reproduce("tillman")).get(0);
        assertThat(Double.parseDouble(column(tillman, "computed").get(0)))
                .isCloseTo(0.992 * 0.9775 * 0.99 * 0.957125 * 0.984375, within(1e-10))
                .isCloseTo(0.9045, within(5e-5));
        Table rrap = tables(reproduce("rrap")).get(0);
        double[] published = {0.931682, 0.99997665, 0.99988964, 0.9999546747};
        double[] tolerances = {5e-7, 5e-9, 5e-9, 1e-9};
        for (int row = 0; row < published.length; row++) {
            assertThat(Double.parseDouble(column(rrap, "computed").get(row)))
                    .isCloseTo(published[row], within(tolerances[row]));
        }
        assertThat(List.of(tillman, rrap))
                .flatExtracting(table -> column(table, "status"))
                .containsOnly("optimal");
    }

    @Test
    void theSolutionsFolderIsUpToDate() throws IOException {
        Map<String, String> kept = new TreeMap<>();
        try (Stream<Path> files = Files.list(Path.of("solutions"))) {
            for (Path file : files.toList()) {
                kept.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        assertThat(kept).as("run ./redalloc reproduce --into solutions").containsExactlyEntriesOf(Shipped.solutions());
    }
}
