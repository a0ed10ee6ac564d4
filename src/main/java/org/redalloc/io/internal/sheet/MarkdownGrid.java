package org.redalloc.io.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.redalloc.io.internal.tree.SourceFile;

/** Reads a Markdown table, which is known by the rule under its header. */
final class MarkdownGrid {
    private static final Pattern RULE = Pattern.compile("(?=.*\\|)(?=.*(?:--|:-|-:)|\\s*+\\|.*-)[-|:\\s]++");
    private static final Pattern BAR = Pattern.compile("(?<!\\\\)\\|");
    private static final Pattern EMPHASIS =
            Pattern.compile("(?<![\\w\\\\*])(\\*{1,3}+|_{1,3}+|`)([^*`\\s][^*`]{0,200}?)\\1(?![\\w*])");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{Punct})");
    private static final Pattern LINE_BREAK = Pattern.compile("<br ?/?>");

    private static final Pattern STRUCK = Pattern.compile("</?(?:del|s|strike)>");

    private MarkdownGrid() {}

    /** Returns the lines with nothing in place of their comments, but for a "#" in place of a whole row. */
    private static List<String> withoutComments(List<String> lines) {
        List<String> shown = new ArrayList<>();
        boolean isHidden = false;
        for (String line : lines) {
            StringBuilder kept = new StringBuilder();
            for (String piece : line.split("(?=<!--)|(?<=-->)", -1)) {
                isHidden |= piece.startsWith("<!--");
                kept.append(isHidden ? "" : piece);
                isHidden &= !piece.endsWith("-->");
            }
            shown.add(kept.toString().isBlank() && line.contains("|") ? "|#" : kept.toString());
        }
        return shown;
    }

    /** Returns whether a line, counted from 0, is the rule under a header. */
    static boolean isRule(List<String> lines, int at) {
        return at > 0
                && lines.get(at - 1).contains("|")
                && RULE.matcher(lines.get(at)).matches();
    }

    /** Takes the index of the rule. The text above the table is its title, and that below is no part of it. */
    static Grid read(SourceFile file, List<String> source, int rule) {
        List<String> lines = withoutComments(source);
        Grid grid = new Grid(file, "", false);
        boolean warned = false;
        for (int at = 0; at < lines.size(); at++) {
            String line = lines.get(at).strip();
            if (isRule(lines, at)) {
                if (at > rule && !lines.get(at - 2).contains("|")) {
                    throw file.at(at).fault("a second table starts here; put all the parts in one");
                }
            } else if (at < rule || line.contains("|")) {
                grid.add(
                        at + 1,
                        Stream.of(BAR.split(line.substring(line.startsWith("|") ? 1 : 0)))
                                .map(MarkdownGrid::cell)
                                .toList(),
                        false);
            } else if (!line.isEmpty() && !warned) {
                warned = file.warnings.add(file.at(at + 1) + ": skipped the text outside the table");
            }
        }
        return grid;
    }

    private static Cell cell(String source) {
        String plain =
                EMPHASIS.matcher(LINE_BREAK.matcher(source).replaceAll(" ")).replaceAll("$2");
        List<Cell.Run> runs = new ArrayList<>();
        String[] stretches = STRUCK.matcher(plain).replaceAll("~~").split("~~", -1);
        for (String stretch : stretches.length % 2 == 1 ? stretches : new String[] {plain}) {
            runs.add(new Cell.Run(ESCAPE.matcher(stretch).replaceAll("$1"), runs.size() % 2 == 1, false));
        }
        return Cell.of(runs, false);
    }
}
