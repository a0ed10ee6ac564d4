package org.redalloc.io.internal.table;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.redalloc.io.internal.tree.Names;

/**
 * A column of a parts table, as its header describes it.
 *
 * @param name the header's letters and digits, without its unit
 * @param unit what stood in brackets, or after "in"; may be empty
 */
record Column(int index, String header, String name, String unit) {
    /** The names of the columns, with their usual variants, and the keys of a problem file that they stand for. */
    private static final Map<String, String> KEYS = Map.ofEntries(
            Map.entry("subsystem", "subsystem"),
            Map.entry("subsystemname", "subsystem"),
            Map.entry("component", "component"),
            Map.entry("componentname", "component"),
            Map.entry("reliability", "reliability"),
            Map.entry("failurerate", "failureRate"),
            Map.entry("mtbf", "mtbf"),
            Map.entry("fit", "fit"),
            Map.entry("fits", "fit"),
            Map.entry("dormantfailurerate", "dormantFailureRate"),
            Map.entry("cost", "cost"),
            Map.entry("unitcost", "cost"),
            Map.entry("min", "min"),
            Map.entry("max", "max"),
            Map.entry("count", "count"),
            Map.entry("redundancy", "redundancy"),
            Map.entry("required", "required"),
            Map.entry("minunits", "minUnits"),
            Map.entry("maxunits", "maxUnits"));

    private static final Pattern UNIT = Pattern.compile("(.*?)\\s*(?:[(\\[](.*)[)\\]]|\\sin\\s(.*)|([%\\p{Sc}]))\\W*");
    private static final String HOURS = "(h|hr|hrs|hour|hours)";
    private static final Pattern PER_HOUR =
            Pattern.compile("(1|f|failures?)?(/|per)" + HOURS + "|" + HOURS + "(\\^?-1|⁻¹)");
    private static final Pattern PER_BILLION_HOURS =
            Pattern.compile("fits?|(1|f|failures?)?(/|per)(1e\\+?0?9|10\\^9|10⁹|billion)" + HOURS + "|1e-0?9/" + HOURS);
    private static final Pattern SCALED =
            Pattern.compile(".*(thousand|million|billion|hundred|cent|pence|lakh|crore|mio|tsd|%|00|10\\^|1e\\d).*"
                    + "|(k|m|mm|mn|bn|t)(\\p{Sc}|eur|usd|gbp|chf)|(\\p{Sc}|eur|usd|gbp|chf)(k|m|mm|mn|bn)|k");

    static Column of(int index, String header) {
        Matcher parts = UNIT.matcher(header.length() > 200 ? "" : Names.narrow(header));
        if (!parts.matches()) {
            return new Column(index, header, Names.squeeze(Names.narrow(header)), "");
        }
        String unit = IntStream.rangeClosed(2, 4)
                .mapToObj(parts::group)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        return new Column(index, header, Names.squeeze(parts.group(1)), unit.strip());
    }

    /** Adds a unit from a row of its own under the header. */
    Column withUnit(String text) {
        String more = Names.narrow(text).replaceAll("^[(\\[]|[)\\]]$", "");
        return more.isEmpty() || more.equals("-") || more.equalsIgnoreCase(unit)
                ? this
                : new Column(index, header, name, (unit + " " + more).strip());
    }

    static boolean isKnown(String header) {
        return of(0, header.strip().replace("\"", "")).key().isPresent();
    }

    Optional<String> key() {
        return Optional.ofNullable(KEYS.get(name));
    }

    boolean isNamed(String resource) {
        return Names.squeeze(resource).equals(name) || Names.squeeze(resource).equals(Names.squeeze(header));
    }

    /** Returns what is wrong if the unit would change the meaning of the numbers under it. */
    Optional<String> scaleFault() {
        String plain = unit.toLowerCase(Locale.ROOT).replace(" ", "");
        String key = key().orElse("");
        boolean neutral = plain.isEmpty()
                || plain.equals("-")
                || switch (key) {
                    case "mtbf" -> plain.matches(HOURS);
                    case "failureRate", "dormantFailureRate" ->
                        PER_HOUR.matcher(plain).matches();
                    case "fit" -> PER_BILLION_HOURS.matcher(plain).matches();
                    case "reliability" -> plain.matches("r|1|probability|fraction|(per)?mission|0(-|–|\\.\\.|to)1");
                    case "subsystem", "component", "redundancy" -> true;
                    default -> !SCALED.matcher(plain).matches();
                };
        String remedy = switch (key) {
            case "mtbf" -> "give hours, or drop the unit if the mission time is in it too";
            case "failureRate", "dormantFailureRate", "fit" ->
                "give 'failure rate' per hour or 'fit' per 1e9 hours, or drop the unit if it matches the mission time";
            case "reliability" -> "give 0.995 or 99.5% under a plain header";
            default -> "give the full amounts, or drop the unit to take them as they stand";
        };
        return neutral
                ? Optional.empty()
                : Optional.of("the unit '" + unit + "' changes the scale of the column; " + remedy);
    }
}
