package org.redalloc.io.internal.tree;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Puts the YAML parser's complaints in plain words. It often stops some lines after the slip, so that is looked for. */
final class YamlSlips {
    /** A key with no space after its colon. */
    static final Pattern TIGHT_COLON = Pattern.compile("([A-Za-z]\\w++):(?![/\\\\])(\\S.*)");

    private static final Pattern ENTRY = Pattern.compile("[\\s-]*+([\\w ]++): ++(.*?)(?: +# .*)?");
    private static final Pattern OPEN_QUOTE = Pattern.compile("(?:^[\\s-]*+|[:,\\[{] *+)(?:(\")[^\"]*+|(')[^']*+)$");

    private final SourceFile file;
    private final List<String> lines;

    YamlSlips(SourceFile file) {
        this.file = file;
        lines = file.text().lines().toList();
    }

    /** Returns a line, counted from 0, or as much of it as a person would type. */
    private String line(int at) {
        String line = at >= 0 && at < lines.size() ? lines.get(at) : "";
        return line.substring(0, Math.min(line.length(), Limits.TEXT_LENGTH));
    }

    private InvalidInputException fault(int at, String cause) {
        return file.at(Math.min(at + 1, lines.size())).fault("is not valid YAML: " + cause);
    }

    static String spaced(Matcher tightColon) {
        return "a colon needs a space after it, as in " + tightColon.group(1) + ": " + tightColon.group(2);
    }

    /** Says how to quote the value on a line, counted from 0. */
    String quoting(int at) {
        Matcher entry = ENTRY.matcher(line(at));
        return "put the whole value in quotes"
                + (entry.matches() && !entry.group(2).matches("[\\[{].*[]}]|\\{.*")
                        ? ", as in " + entry.group(1) + ": '"
                                + entry.group(2).strip().replace("'", "''") + "'"
                        : "");
    }

    InvalidInputException explain(MarkedYamlEngineException e) {
        int at = e.getProblemMark().map(Mark::getLine).orElse(-1);
        int column = e.getProblemMark().map(Mark::getColumn).orElse(0);
        int start = e.getContextMark().map(Mark::getLine).orElse(at);
        String complaint = e.getContext() + ": " + e.getProblem();
        String line = line(at);
        if (complaint.contains("TAB") || line.matches(" *\t.*")) {
            return fault(at, "this line has a tab where YAML takes only spaces; replace each tab with spaces");
        }
        if (complaint.contains("escape")) {
            return fault(at, "a backslash has a special meaning within \"double quotes\"; use 'single quotes'");
        }
        Optional<Integer> quote = complaint.contains("quoted scalar") ? Optional.of(start) : openQuote(at);
        if (quote.isPresent()) {
            return fault(quote.get(), "a quotation mark opens here and is not closed; add one where the value ends");
        }
        if (complaint.matches("(?s).*(cannot start any token|an alias|an anchor|a tag|tag handle|block scalar).*")) {
            return fault(at, "a value cannot start with a sign such as * @ % & ! or >; " + quoting(at));
        }
        if (complaint.contains("a flow")) {
            return inBrackets(complaint.contains("flow node") ? lastBracket(at) : start, at);
        }
        int slip = complaint.contains("simple key") ? start : at;
        for (int suspect : new int[] {slip, above(slip)}) {
            Matcher tight = TIGHT_COLON.matcher(line(suspect).replaceFirst("^[\\s-]*", ""));
            if (tight.matches()) {
                return fault(suspect, spaced(tight));
            } else if (line(suspect).matches(" *-[\\p{L}{].*")) {
                return fault(suspect, "the dash of a list needs a space after it");
            }
        }
        if (complaint.contains("simple key")) {
            return fault(
                    start, "this line needs a colon and a space after its key, or a # before it if it is a remark");
        }
        boolean isColon = complaint.contains("mapping values");
        if (line.substring(0, Math.min(column, line.length())).matches(".*: .*|\\s*- +[\"'\\[].*")) {
            return fault(at, (isColon ? "a value has a colon in it; " : "a value is not plain text; ") + quoting(at));
        }
        if (isColon && !line(above(at)).contains(":")) {
            return fault(above(at), "this line needs a colon after its key, or a # before it if it is a remark");
        }
        return fault(
                at,
                isColon || complaint.matches("(?s).*(a block|document start|not allowed here).*")
                        ? "this line does not line up with those above; indent the keys of one entry, and the dashes of"
                                + " one list, by the same number of spaces"
                        : e.getProblem());
    }

    private InvalidInputException inBrackets(int start, int at) {
        String opening = line(start);
        if (opening.matches(".*[\\[{][^]}]* #\\S.*")) {
            return fault(start, "a # after a space starts a comment, which hides the closing bracket; " + quoting(-1));
        }
        long unclosed = lines.stream()
                .skip(start)
                .flatMapToInt(String::chars)
                .map(sign -> sign == '[' || sign == '{' ? 1 : sign == ']' || sign == '}' ? -1 : 0)
                .sum();
        return unclosed > 0
                ? fault(start, "a bracket opens here and is not closed; add the ] or } where its entries end")
                : fault(
                        at,
                        "within brackets, put a comma between entries, quotes around a value that has a colon or a"
                                + " bracket in it, and close [ with ] and { with }");
    }

    private int lastBracket(int from) {
        int at = from;
        while (at > 0 && !line(at).matches(".*[\\[{][^]}]*")) {
            at--;
        }
        return at;
    }

    /** Returns the nearest line above that is neither empty nor a comment. */
    private int above(int from) {
        int at = from - 1;
        while (at > 0 && line(at).matches("\\s*(#.*)?")) {
            at--;
        }
        return at;
    }

    /** Finds a quotation that was left open, and that the parser ended at a mark on the line where it stopped. */
    private Optional<Integer> openQuote(int stop) {
        int at = above(stop);
        while (at > 0 && !line(at).matches(".*[\"'].*")) {
            at = above(at);
        }
        Matcher open = OPEN_QUOTE.matcher(line(at));
        return open.find() && line(stop).contains(open.group(1) == null ? "'" : "\"")
                ? Optional.of(at)
                : Optional.empty();
    }

    /** Returns what follows a value on its line, if that looks like the rest of a name and not like a comment. */
    Optional<String> cutOff(Mark end) {
        String line = line(end.getLine());
        if (!line.contains("#") || end.getColumn() >= line.codePointCount(0, line.length())) {
            return Optional.empty();
        }
        return Optional.of(line.substring(line.offsetByCodePoints(0, end.getColumn()))
                        .stripTrailing())
                .filter(rest -> rest.matches(" #[^\\s#].*| +#\\d.*| # \\d+\\w?"));
    }
}
