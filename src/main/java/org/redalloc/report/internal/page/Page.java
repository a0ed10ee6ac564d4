package org.redalloc.report.internal.page;

import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.Template;
import java.io.StringReader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.redalloc.internal.Resources;
import org.redalloc.internal.Table;
import org.redalloc.io.internal.view.ComparisonView;
import org.redalloc.io.internal.view.TextWriter;
import org.redalloc.solver.SolveOptions;
import org.redalloc.study.Comparison;

/** Fills the templates. Every text that they are given is escaped, for HTML and for control characters. */
public final class Page {
    private Page() {}

    /** Returns the page, with a comparison if several problems were solved. */
    public static String html(List<Subject> subjects, SolveOptions options) {
        Map<String, Object> page = new HashMap<>();
        page.put(
                "title",
                subjects.stream().map(subject -> subject.problem().name()).collect(Collectors.joining(", ")));
        page.put("version", Resources.buildProperty("version"));
        page.put(
                "sections",
                IntStream.range(0, subjects.size())
                        .mapToObj(i -> new Section(subjects.get(i), options, "p" + (i + 1)).model())
                        .toList());
        page.put("comparison", comparison(subjects, options));
        page.put("css", resource("report.css"));
        page.put("script", resource("report.js"));
        page.put("library", chartLibrary());
        return template("page").execute(page);
    }

    /** Returns the script of Chart.js. */
    public static String chartLibrary() {
        return Resources.text("/META-INF/resources/webjars/chart.js/" + Resources.buildProperty("chartjs")
                        + "/dist/chart.umd.js")
                .replaceAll("(?m)^//# sourceMappingURL.*$", "");
    }

    static Template template(String name) {
        return Mustache.compiler()
                .withEscaper(text -> Escapers.HTML.escape(TextWriter.printable(text)))
                .withLoader(partial -> new StringReader(resource(partial + ".mustache")))
                .compile(resource(name + ".mustache"));
    }

    private static Object comparison(List<Subject> subjects, SolveOptions options) {
        List<Comparison.Entry> entries = subjects.stream()
                .flatMap(subject -> subject.solution().stream())
                .map(solution -> new Comparison.Entry(solution.problem().name(), solution))
                .toList();
        if (entries.size() < 2) {
            return false;
        }
        FigureBudget budget = new FigureBudget(
                options,
                entries.stream()
                        .mapToDouble(entry -> entry.solution().seconds())
                        .sum());
        Optional<ComparisonView> view =
                budget.attempt("the comparison", () -> new ComparisonView(new Comparison(entries)));
        return Map.of(
                "figures",
                view.<Object>map(found -> TemplateTables.model(rounded(found.figures(), subjects)))
                        .orElse(false),
                "notes",
                view.map(ComparisonView::tableNotes).orElse(budget.notes()));
    }

    private static Table rounded(Table figures, List<Subject> subjects) {
        Table table = figures;
        for (Subject subject : subjects) {
            table = subject.numbers().rounded(table);
        }
        return table;
    }

    private static String resource(String name) {
        return Resources.text("/org/redalloc/report/" + name);
    }
}
