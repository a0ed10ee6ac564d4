package org.redalloc.io.internal.view;

import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.model.Problem;
import org.redalloc.solver.program.IntegerProgram.Row;
import org.redalloc.solver.program.IntegerProgram.Term;
import org.redalloc.study.internal.export.ExportedProgram;

/** Writes an integer program for other solvers. Names are cut down to the letters and digits that all of them accept. */
public final class ProgramWriter {
    private static final int LONGEST_NAME = 200;
    private static final int LINE = 200;

    private final Set<String> taken = new HashSet<>();
    private final String title;
    private final ExportedProgram program;
    private final List<String> columns;
    private final String objective;
    private final List<String> rows;

    public ProgramWriter(Problem problem) {
        program = ExportedProgram.of(problem);
        title = identifier(problem.name());
        objective = unique(program.objective().name());
        rows = program.rows().stream().map(row -> unique(row.name())).toList();
        columns = program.variables().stream()
                .map(variable -> unique(variable.name()))
                .toList();
    }

    private static String identifier(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9]+", "_");
        return plain.substring(0, Math.min(plain.length(), LONGEST_NAME));
    }

    private String unique(String name) {
        String unique = identifier(name);
        for (int suffix = taken.size(); !taken.add(unique); suffix++) {
            unique = identifier(name) + "_" + suffix;
        }
        return unique;
    }

    private static String number(double value) {
        return Numbers.significant(value, 15);
    }

    public String mps() {
        StringBuilder out = new StringBuilder();
        program.comments().forEach(comment -> out.append("* ").append(comment).append('\n'));
        out.append("NAME ")
                .append(title)
                .append("\nROWS\n N ")
                .append(objective)
                .append('\n');
        List<StringBuilder> entries =
                Stream.generate(StringBuilder::new).limit(columns.size()).toList();
        addEntries(entries, objective, program.objective());
        StringBuilder limits = new StringBuilder();
        for (int i = 0; i < rows.size(); i++) {
            Row row = program.rows().get(i);
            out.append(row.equality() ? " E " : " L ").append(rows.get(i)).append('\n');
            addEntries(entries, rows.get(i), row);
            limits.append(row.limit() == 0 ? "" : "    RHS " + rows.get(i) + " " + number(row.limit()) + "\n");
        }
        out.append("COLUMNS\n");
        StringBuilder bounds = new StringBuilder();
        for (boolean binary : new boolean[] {true, false}) {
            out.append(binary ? "    MARKER 'MARKER' 'INTORG'\n" : "    MARKER 'MARKER' 'INTEND'\n");
            for (int i = 0; i < columns.size(); i++) {
                if (program.variables().get(i).binary() == binary) {
                    out.append(entries.get(i));
                    bounds.append(" UP BOUND ").append(columns.get(i)).append(" 1\n");
                }
            }
        }
        return out.append("RHS\n")
                .append(limits)
                .append("BOUNDS\n")
                .append(bounds)
                .append("ENDATA\n")
                .toString();
    }

    private void addEntries(List<StringBuilder> entries, String name, Row row) {
        for (Term term : row.terms()) {
            entries.get(term.variable())
                    .append("    " + columns.get(term.variable()) + " " + name + " " + number(term.coefficient())
                            + "\n");
        }
    }

    public String lp() {
        StringBuilder out = new StringBuilder("\\ " + title + "\n");
        program.comments().forEach(comment -> out.append("\\ ").append(comment).append('\n'));
        out.append("Minimize\n").append(sum(objective, program.objective())).append("\nSubject To\n");
        for (int i = 0; i < rows.size(); i++) {
            Row row = program.rows().get(i);
            out.append(sum(rows.get(i), row))
                    .append(row.equality() ? " = " : " <= ")
                    .append(number(row.limit()))
                    .append('\n');
        }
        StringBuilder bounds = new StringBuilder();
        StringBuilder binaries = new StringBuilder();
        for (int i = 0; i < columns.size(); i++) {
            if (program.variables().get(i).binary()) {
                binaries.append(' ').append(columns.get(i)).append('\n');
            } else {
                bounds.append(" 0 <= ").append(columns.get(i)).append(" <= 1\n");
            }
        }
        return out.append(bounds.isEmpty() ? "" : "Bounds\n")
                .append(bounds)
                .append("Binaries\n")
                .append(binaries)
                .append("End\n")
                .toString();
    }

    private String sum(String name, Row row) {
        StringBuilder out = new StringBuilder(" " + name + ":");
        int lineStart = 0;
        for (Term term : row.terms().isEmpty() ? List.of(new Term(0, 0)) : row.terms()) {
            if (out.length() - lineStart > LINE) {
                lineStart = out.append("\n ").length();
            }
            out.append(term.coefficient() < 0 ? " - " : " + ")
                    .append(number(Math.abs(term.coefficient())))
                    .append(' ')
                    .append(columns.get(term.variable()));
        }
        return out.toString();
    }
}
