package org.redalloc.io.internal.unit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.redalloc.InvalidInputException;
import org.redalloc.model.TimeUnit;

/** The spellings of units of time, such as {@code khrs}, and of rate, such as {@code FIT} or {@code % per 1,000 h}. */
public final class Units {
    /** Twice the digits of a double, so that a conversion is rounded only once, at its end. */
    static final MathContext PRECISION = MathContext.DECIMAL128;

    private static final int LONGEST = 60;
    private static final Map<String, TimeUnit> WORDS = words();
    private static final Map<String, String> NAMED_RATES = Map.of(
            "fit|fits|fpbh|failures?intime", "/1e9h",
            "fpmh|fpmhrs?|fpmhours?", "/1e6h",
            "fph|hourly", "/h",
            "daily", "/d",
            "weekly", "/wk",
            "monthly", "/mo",
            "fpy|annual|annually|yearly|pa", "/y",
            "%pa", "%/y");
    private static final Map<String, String> MULTIPLES =
            Map.of("k", "1e3", "thousand", "1e3", "million", "1e6", "mio", "1e6", "mill", "1e6", "billion", "1e9");

    private static final String POWER = "(?:10\\^|10\\*\\*|1(?:\\.0)?e|e)";
    private static final Pattern SPAN = Pattern.compile("x?(?:" + POWER
            + "\\+?(?<power>\\d\\d?)|(?<count>[1-9]\\d{0,11})|(?<word>k|thousand|million|mio|mill|billion)(?:s?of|s(?=h))?)?"
            + "(?:operating|running|op|device|unit|calendar)?(?<unit>\\p{L}+)");
    private static final Pattern RATE = Pattern.compile("(?:x?(?:" + POWER
            + "|10)-(?<power>\\d\\d?))?(?<share>%|percent|ppm)?(?:1|f|fails?|failures?|faults?|events?)?"
            + "(?:(?:/|per)(?<span>.+)|(?<inverse>\\p{L}+)\\^?-1)");

    /**
     * A unit of time or of rate.
     *
     * @param times what a number in it is multiplied by, and
     * @param over divided by, to be in {@code base}, or for a rate per {@code base}
     */
    public record Unit(BigDecimal times, BigDecimal over, TimeUnit base) {
        /** Converts a time in this unit. */
        public BigDecimal time(BigDecimal value, TimeUnit wanted) {
            return scaled(value, base, wanted);
        }

        /** Converts a rate in this unit. */
        public BigDecimal rate(BigDecimal value, TimeUnit wanted) {
            return scaled(value, wanted, base);
        }

        private BigDecimal scaled(BigDecimal value, TimeUnit above, TimeUnit below) {
            return value.multiply(times)
                    .multiply(BigDecimal.valueOf(above.seconds()))
                    .divide(over.multiply(BigDecimal.valueOf(below.seconds())), PRECISION);
        }
    }

    private Units() {}

    /** A bare {@code m} is left out, since it is written for both minutes and months. */
    private static Map<String, TimeUnit> words() {
        Map<String, TimeUnit> words = new HashMap<>();
        Map.of(
                        TimeUnit.SECOND, "s sec secs second seconds",
                        TimeUnit.MINUTE, "min mins minute minutes minuten",
                        TimeUnit.HOUR, "h hr hrs hour hours std stunde stunden heure heures hora horas ore",
                        TimeUnit.DAY, "d day days tag tage tagen jour jours día días",
                        TimeUnit.WEEK, "wk wks week weeks woche wochen semaine semaines",
                        TimeUnit.MONTH, "mo mos mth mths month months monat monate monaten mois",
                        TimeUnit.YEAR, "y yr yrs year years a annum jahr jahre jahren an ans année années año años")
                .forEach((unit, spellings) -> {
                    for (String spelling : spellings.split(" ", -1)) {
                        words.put(spelling, unit);
                    }
                });
        return Map.copyOf(words);
    }

    /** Returns the unit that {@code timeUnit} names. */
    public static TimeUnit named(String text) {
        TimeUnit unit = WORDS.get(simplify(text));
        if (unit == null) {
            throw new InvalidInputException(
                    "must be seconds, minutes, hours, days, weeks, months or years, but is '" + text + "'");
        }
        return unit;
    }

    public static Optional<Unit> ofTime(String text) {
        return span(simplify(text));
    }

    public static Optional<Unit> ofRate(String text) {
        String plain = simplify(text);
        Matcher rate = RATE.matcher(plain);
        if (!rate.matches()) {
            return NAMED_RATES.entrySet().stream()
                    .filter(named -> plain.matches(named.getKey()))
                    .findFirst()
                    .flatMap(named -> ofRate(named.getValue()));
        }
        String share = rate.group("share");
        int places = (rate.group("power") == null ? 0 : Integer.parseInt(rate.group("power")))
                + (share == null ? 0 : share.equals("ppm") ? 6 : 2);
        return span(rate.group("span") != null ? rate.group("span") : rate.group("inverse"))
                .map(span -> new Unit(BigDecimal.ONE.movePointLeft(places), span.times(), span.base()));
    }

    private static Optional<Unit> span(String plain) {
        Matcher span = SPAN.matcher(plain);
        TimeUnit base = span.matches() ? WORDS.get(span.group("unit")) : null;
        if (base == null) {
            return Optional.empty();
        }
        String count = span.group("count");
        // "106 h" is what becomes of a million hours when the superscript is lost.
        if (count != null && count.matches("10[3-9]")) {
            return Optional.empty();
        }
        // "Millions" and "1000s" are plurals, and not seconds.
        if (span.group("unit").equals("s") && (count != null || span.group("word") != null)) {
            return Optional.empty();
        }
        String times = span.group("power") != null
                ? "1e" + span.group("power")
                : count != null ? count : span.group("word") == null ? "1" : MULTIPLES.get(span.group("word"));
        return Optional.of(new Unit(new BigDecimal(times), BigDecimal.ONE, base));
    }

    /** Writes exponents with a caret, and drops case, spaces, brackets and the marks between thousands. */
    private static String simplify(String text) {
        if (text.length() > LONGEST) {
            return "";
        }
        String marked = text.replaceAll("(?i)\\b(pro|par) ", "per ")
                .replaceAll("[⁻⁺⁰¹²³⁴-⁹]+", "^$0")
                .replaceAll("(?<!\\p{L})M ?(?=[hH])", "million");
        return Normalizer.normalize(marked, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[−–]", "-")
                .replaceAll("[,.'’](?=\\d{3})|\\.(?!\\d)|[\\s_()\\[\\]{}]|(?<=\\p{L}{2})-(?=\\p{L})", "")
                .replaceAll("^[×*·]", "x");
    }
}
