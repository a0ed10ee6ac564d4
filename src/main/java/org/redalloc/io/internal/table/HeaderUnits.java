package org.redalloc.io.internal.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.format.internal.Dimension;
import org.redalloc.io.internal.unit.Units;

/** Which units may stand in the header of which column. */
final class HeaderUnits {
    static final String CURRENCY =
            "(?:US|CA|AU|NZ|HK|R|C|A)?\\p{Sc}|EUR|USD|GBP|CHF|JPY|CNY|INR|CAD|AUD|SEK|NOK|DKK|PLN|kr\\.?|zł";

    private static final Pattern MONEY =
            Pattern.compile("(?iu)(" + CURRENCY + "|euros?|dollars?)(/?(ea|each|unit|pc))?");
    private static final Pattern SCALED =
            Pattern.compile(".*(thousand|million|billion|hundred|cent|pence|lakh|crore|mio|tsd|%|00|10\\^|1e\\d).*"
                    + "|(k|m|mm|mn|bn|t)(\\p{Sc}|eur|usd|gbp|chf)|(\\p{Sc}|eur|usd|gbp|chf)(k|m|mm|mn|bn)|k");
    private static final Pattern NEGATIVE_POWER = Pattern.compile("[x×*]?(?:10\\^?|1?e)[-−](\\d\\d?)");
    private static final Pattern PERCENT = Pattern.compile("%|percent|pct");
    private static final Pattern FRACTION =
            Pattern.compile("[rqtaβ1]|r\\(t\\)|beta|probability|fraction|(per)?mission|0(-|–|\\.\\.|to)1");
    private static final Pattern PIECES = Pattern.compile(
            "(units?|pcs?|pieces?|qty|quantity|count|number|no|nos|nr|ea|each|off|items?|stk|st|stück|[kn#1])\\.?");
    private static final Pattern CAPACITY =
            Pattern.compile("%|[kmg]?(w|va|wh|b)|[tp]b|[kmg]bps|hp|gpm|cfm|tons?|(m3|m³|l|t|kg)/(h|s|min|d)");

    /** A symbol, or the name of something that is measured and not counted. */
    private static final Pattern MEASURED = Pattern.compile(
            "\\S{1,4}|.*([°º℃℉/]|deg|temp|celsius|fahrenheit|kelvin|volt|amp|watt|"
                    + "pressure|flow|speed|range|operating|ambient|storage|stock|order|hour|day|week|month|year|met(er|re)|inch).*");

    private static final Pattern MEASURE = Pattern.compile(
            "[mk]?g|(kilo)?gram(me)?s?|t|tons?|tonnes?|lbs?|oz|[mk]?(w|va|wh)|hp|m?l|[cm]?m[23²³]?|(ft|in)[23²³]|gal");

    /** What lives are counted in, when not in time. */
    private static final Pattern USAGE = Pattern.compile("cycles?|km|miles?|demands?|operations?|starts?|revolutions?");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("[\\s_:;]+|,(?!\\d)|(?=/)|(?<=\\p{Ll})(?=\\p{Lu})");

    /** Units that are also common words or labels. */
    private static final Pattern HOMONYM = Pattern.compile("(?i)([ads]|an|min|mo|ore|pa|sec|second|std|tag)\\.?");

    private static final Pattern PART_OF_UNIT = Pattern.compile(
            "(?i)per|/.*|k|%|ppm|afr|annuali[sz]ed|quarterly|(hundred|thousand|million|billion)s?|mio|x?1?,?0{3}.*|x?10[\\^⁻⁰¹²³⁴-⁹-].*|1?e-?\\d+");
    private static final Pattern ODD_NUMBER = Pattern.compile("(?<![\\d^eE-])(?!1(?![\\d,.])|1[0,]+(?!\\d))[1-9]");

    /** The most words in a unit, as in "% per 1,000 operating hours". */
    private static final int UNIT_WORDS = 5;

    private HeaderUnits() {}

    private static String plain(String unit) {
        return unit.toLowerCase(Locale.ROOT).replaceAll("^[(\\[]|[)\\]]$|\\s", "");
    }

    /** Returns whether some text is, beyond doubt, a unit of a field. */
    static boolean isUnitOf(Field field, String unit) {
        return switch (field.type) {
            case TIME -> Units.ofTime(unit).isPresent();
            case RATE -> Units.ofRate(unit).isPresent() || (field == Field.ANNUAL_RATE && isPercent(unit));
            case PROBABILITY -> isPercent(unit);
            case AMOUNT -> MONEY.matcher(plain(unit)).matches();
            case COUNT -> PIECES.matcher(plain(unit)).matches();
            case CAPACITY -> CAPACITY.matcher(plain(unit)).matches();
            case TEXT, KINDS, FLAG, AMOUNTS, NESTED, NUMBER -> false;
        };
    }

    /** Returns the unit or currency in the header of an amount, or nothing if its brackets hold a remark. */
    static String label(Column column) {
        String unit = Column.bare(column.unit()).strip();
        boolean isUnit = column.field() == null
                ? !isUnitOf(Field.COUNT, unit) && !unit.matches("(?i)-|max\\.?|total|net|gross|dry|.*\\s.*")
                : isUnitOf(Field.COST, unit) || isScaledMoney(unit);
        return isUnit ? unit : "";
    }

    /** Returns whether some text is a unit of weight, size or power. */
    static boolean isMeasure(String text) {
        return MEASURE.matcher(plain(text)).matches();
    }

    /** Returns whether some text, with nothing to say so, can only be the unit of a field, be it one that is refused. */
    static boolean isPlainlyUnitOf(Field field, String text) {
        return (isUnitOf(field, text) && !HOMONYM.matcher(text).matches())
                || USAGE.matcher(plain(text)).matches();
    }

    /**
     * Returns the unit among the words of a header that the user has mapped to a time or a rate, as in "Monthly failure
     * rate". If the words speak of a unit that is not clear, that is the whole header, which is then refused.
     */
    static String implied(Field field, String header) {
        List<String> words = BETWEEN_WORDS
                .splitAsStream(Column.bare(header))
                .filter(word -> !word.isEmpty())
                .toList();
        for (int length = Math.min(UNIT_WORDS, words.size()); length > 0; length--) {
            for (int start = 0; start + length <= words.size(); start++) {
                String unit = String.join(" ", words.subList(start, start + length));
                if (isPlainlyUnitOf(field, unit)) {
                    boolean isClear = !ODD_NUMBER.matcher(unit).find()
                            && !speaksOfUnit(field, words.subList(0, start))
                            && !speaksOfUnit(field, words.subList(start + length, words.size()));
                    return isClear ? unit : header;
                }
            }
        }
        return speaksOfUnit(field, words) ? header : "";
    }

    private static boolean speaksOfUnit(Field field, List<String> words) {
        return words.stream()
                .anyMatch(word -> PART_OF_UNIT.matcher(word).matches()
                        || isPlainlyUnitOf(field, word)
                        || isPlainlyUnitOf(Field.MTBF, word));
    }

    /** Returns whether some text multiplies the amounts that it goes with, as "k€" and "thousands" do. */
    static boolean isScale(String text) {
        return SCALED.matcher(plain(text)).matches();
    }

    /** Returns whether some text is a multiple of a currency, such as k€. */
    static boolean isScaledMoney(String text) {
        return SCALED.matcher(plain(text)).matches()
                && plain(text).matches("\\S{0,9}(\\p{Sc}|eur|usd|gbp|chf)\\S{0,9}");
    }

    /** Returns the places by which a header such as "failure rate (×10⁻⁶)" moves plain rates, or else 0. */
    static int placesOfPlainRate(Field field, String unit) {
        if (field.type != Dimension.RATE || field == Field.FIT || unit.isEmpty()) {
            return 0;
        }
        Matcher power = NEGATIVE_POWER.matcher(plain(Normalizer.normalize(unit, Normalizer.Form.NFKC)));
        return power.matches() && field != Field.ANNUAL_RATE ? Integer.parseInt(power.group(1)) : 0;
    }

    static boolean isPercent(String unit) {
        return PERCENT.matcher(plain(unit)).matches();
    }

    /** Returns whether some text shows that a min or a max under it bounds something else than a number of units. */
    static boolean isMeasured(String text) {
        return !PIECES.matcher(plain(text)).matches()
                && !plain(text).equals("-")
                && MEASURED.matcher(plain(text)).matches();
    }

    /** Returns what is wrong if a column's unit would change the meaning of the numbers under it. */
    static Optional<String> fault(Column column) {
        String unit = column.unit();
        Field field = column.field();
        if (plain(unit).isEmpty() || plain(unit).equals("-")) {
            return Optional.empty();
        }
        String mapping = "--column \"" + column.header() + "="
                + (field == null ? column.name() : field == Field.REPAIR_RATE ? "repair rate" : field.key);
        String cause = switch (field == null ? Dimension.AMOUNT : field.type) {
            case TEXT, KINDS, FLAG, AMOUNTS, NESTED, CAPACITY, NUMBER -> null;
            case TIME, RATE ->
                field != null && (isUnitOf(field, unit) || placesOfPlainRate(field, unit) > 0)
                        ? null
                        : "is not a known unit of "
                                + (column.has(Dimension.TIME)
                                        ? "time"
                                        : field == Field.REPAIR_RATE ? "rate" : "failure rate")
                                + "; name the right one, as in " + mapping
                                + (column.has(Dimension.TIME)
                                        ? " (" + (unit.matches("(?i)(thousand|million)s?") ? unit + " " : "") + "h)\""
                                        : field == Field.FIT
                                                ? " (FIT)\""
                                                : field == Field.REPAIR_RATE ? " (per h)\"" : " (per 1e6 h)\"")
                                + ", or (-) for that of the mission time";
            case PROBABILITY ->
                isPercent(unit) || FRACTION.matcher(plain(unit)).matches() || column.rank() == Column.CHOSEN
                        ? null
                        : "may change the meaning of the column; take its numbers as they stand with " + mapping + "\"";
            case AMOUNT, COUNT ->
                !SCALED.matcher(plain(unit)).matches()
                                || (field == Field.REQUIRED && isUnitOf(field, unit))
                                || column.rank() == Column.CHOSEN
                        ? null
                        : "changes the scale of the column; give the full amounts, or take them as they stand with "
                                + mapping + "\"";
        };
        return Optional.ofNullable(cause).map(text -> "the unit '" + unit + "' " + text);
    }
}
