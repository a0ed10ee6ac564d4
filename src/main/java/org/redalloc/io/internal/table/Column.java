package org.redalloc.io.internal.table;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.tree.TextNormalizer;

/**
 * A column of a parts table, as its header describes it.
 *
 * @param name the header's letters and digits, without its unit
 * @param unit what stood in brackets or after the name; may be empty
 * @param field what it holds, if that is known
 * @param rank how well the header names the field: {@link #CHOSEN}, 0 for an exact name, and more for others
 */
record Column(
        int index,
        String header,
        String name,
        String unit,
        @Nullable Field field,
        int rank) {
    /** The rank of a column that the user has named. */
    static final int CHOSEN = -1;

    /** Added to the rank of a name that had to be cut out of a longer header. It is above that of any listed name. */
    private static final int LOOSE = 100;

    /** The rank of a figure that is wished for, and so is read only for want of any other. */
    static final int GOAL = 1000;

    private static final int LONGEST = 200;
    private static final Pattern UNIT = Pattern.compile("(.*?)\\s*(?:[(\\[](.*)[)\\]]|\\sin\\s(.*)|([%\\p{Sc}]))\\W*");
    private static final Pattern WORD_END = Pattern.compile(
            "(?<=[\\p{L}\\d])(?![\\p{L}\\d])|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu}{2})(?=\\p{Lu}\\p{Ll})");

    /** Words that say where a figure comes from, and not what it is. */
    private static final Pattern REMARK = Pattern.compile(
            "(?iu)(?:(?:@|\\bat\\b) ?)?[+-]?\\d+ ?(?:°|deg) ?[CF]\\b|(?:@|\\bat\\b) ?\\d+ ?C\\b|(?<!\\p{L})(?:predicted|calculated|estimated|est|"
                    + "\\d\\d ?% ?(?:u?cl|confidence(?: level)?)|demonstrated|observed|field|vendor|supplier|manufacturer|datasheet|quoted|nominal|typical|typ|assumed|average|avg|"
                    + "telcordia|bellcore|sr-?332|mil-?hdbk-?217f?|sn ?29500|oreda|nprd)(?!\\p{L})\\.?");

    static Column of(int index, String header) {
        String text =
                header.length() > LONGEST ? "" : TextNormalizer.narrow(header).replace('µ', 'μ');
        Column whole = bracketed(index, header, text, 0);
        if (text.isEmpty() || Character.isDigit(text.charAt(0))) {
            return whole;
        }
        if (whole.field != null) {
            return whole.hasFittingUnit() ? whole : whole.withoutRemarks();
        }
        String bare = REMARK.matcher(text).replaceAll(" ").strip();
        Column plain = bracketed(index, header, bare, LOOSE);
        return plain.field != null
                ? plain.withoutRemarks()
                : unbracketed(whole, bare).orElse(whole);
    }

    private static Column bracketed(int index, String header, String text, int penalty) {
        Matcher parts = UNIT.matcher(text);
        boolean hasUnit = parts.matches();
        String name = TextNormalizer.squeeze(hasUnit ? parts.group(1) : text);
        String unit = !hasUnit
                ? ""
                : IntStream.rangeClosed(2, 4)
                        .mapToObj(parts::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse("")
                        .strip();
        return Field.named(name)
                .map(match -> new Column(index, header, name, unit, match.field(), match.rank() + penalty))
                .orElseGet(() -> new Column(index, header, name, unit, null, 0));
    }

    /** Finds the longest name that a unit follows, as in {@code mtbf_years}, or a rate that is only its unit. */
    private static Optional<Column> unbracketed(Column whole, String text) {
        Column found = null;
        for (Matcher end = WORD_END.matcher(text); end.find(); ) {
            String name = text.substring(0, end.start());
            String rest = text.substring(end.start()).replaceAll("^[\\s_,:;-]+(in )?|[\\s*]+$", "");
            Field.Match match = Field.named(name).orElse(null);
            // A slash is part of a rate's unit, and before any other it only sets the unit off, as in "MTBF / h".
            for (String unit : new String[] {rest, rest.replaceFirst("^/ ?", "")}) {
                if (match != null && HeaderUnits.isUnitOf(match.field(), unit) && !isOtherName(match.field(), unit)) {
                    found = new Column(
                            whole.index,
                            whole.header,
                            TextNormalizer.squeeze(name),
                            unit,
                            match.field(),
                            match.rank() + LOOSE);
                }
            }
        }
        if (found == null
                && text.toLowerCase(Locale.ROOT).startsWith("f")
                && HeaderUnits.isUnitOf(Field.FAILURE_RATE, text)) {
            found = new Column(whole.index, whole.header, whole.name, text, Field.FAILURE_RATE, LOOSE);
        }
        return Optional.ofNullable(found);
    }

    /** "MTBF min" is the least MTBF and not one in minutes, and "min qty" is as often a level of stock as a bound. */
    private static boolean isOtherName(Field field, String rest) {
        return field == Field.MTBF
                ? rest.matches("(?i)min\\.?")
                : (field == Field.MIN || field == Field.MAX) && rest.matches("(?i)(qty|quantity)\\.?");
    }

    /** Drops from the brackets what is not a unit, as in "MTBF (h, predicted)" and "Failure rate (λ)". */
    private Column withoutRemarks() {
        Column column = new Column(index, header, name, "", field, rank);
        for (String part : REMARK.matcher(unit).replaceAll("").split("[()\\[\\];]|,(?!\\d)", -1)) {
            Column named = bracketed(index, header, part.strip(), rank);
            if (named.field != null
                    && field != null
                    && field.role == Field.Role.LIFETIME
                    && named.field.role == field.role) {
                // "Reliability (MTBF)" holds MTBFs.
                boolean isUnit = HeaderUnits.isUnitOf(field, part.strip());
                column = isUnit || (named.field != field && field != Field.RELIABILITY)
                        ? column.withUnit(part.strip())
                        : new Column(index, header, name, column.unit, named.field, rank);
            } else {
                column = column.withUnit(part.strip());
            }
        }
        return column.hasFittingUnit() ? column : this;
    }

    /** Adds a unit, from a row of its own under the header for instance. */
    Column withUnit(String text) {
        String more = TextNormalizer.narrow(text).replaceAll("^[(\\[]|[)\\]]$", "");
        return more.isEmpty() || more.equals("-") || more.equalsIgnoreCase(unit)
                ? this
                : new Column(index, header, name, (unit + " " + more).strip(), field, rank);
    }

    Column withHeader(String shown) {
        return new Column(index, shown, name, unit, field, rank);
    }

    Column asGoal(String shown) {
        return new Column(index, shown, name, unit, field, GOAL);
    }

    /** Returns some text without the words that say where a figure comes from. */
    static String bare(String text) {
        return REMARK.matcher(text).replaceAll(" ");
    }

    Column as(Field other) {
        return new Column(index, header, name, unit, other, rank);
    }

    Column withoutField() {
        return new Column(index, header, name, unit, null, 0);
    }

    boolean isSla() {
        return rank != CHOSEN && name.matches("(uptime|availability)?sla");
    }

    boolean isExact() {
        return rank <= 0;
    }

    boolean has(Field.Role role) {
        return field != null && field.role == role;
    }

    /** Returns whether, among the parts of one unit, any row may give its figure for all. Dormant rates add up instead. */
    boolean isSharedByParts() {
        return field != null && field.isOfWholeUnit() && field != Field.DORMANT_RATE;
    }

    boolean has(Dimension type) {
        return field != null && field.type == type;
    }

    boolean isNamed(String wanted) {
        String plain = TextNormalizer.squeeze(TextNormalizer.narrow(wanted));
        return plain.isEmpty()
                ? wanted.strip().equals(header)
                : plain.equals(name) || plain.equals(TextNormalizer.squeeze(TextNormalizer.narrow(header)));
    }

    boolean hasFittingUnit() {
        return HeaderUnits.fault(this).isEmpty();
    }
}
