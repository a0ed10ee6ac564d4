package org.redalloc.cli;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.model.Problem;
import org.redalloc.study.Loss;
import picocli.CommandLine.Option;

/** The options that put a price on failure. */
final class LossOptions {
    private static final Pattern PER_TIME = Pattern.compile("(.+?) *((?:/|per\\b).*)");

    @Option(
            names = "--loss",
            paramLabel = "X",
            description = "What a failed mission costs; adds each point's expected cost.")
    private @Nullable String loss;

    @Option(
            names = "--downtime-cost",
            paramLabel = "X",
            description = "What one time unit down costs, or a rate such as 500/h; charged over the mission time.")
    private @Nullable String downtimeCost;

    /** Returns the price, if one was given, and blames the option if that does not suit the problem. */
    Optional<Loss> read(Input input) {
        Require.that(loss == null || downtimeCost == null, "--loss", "cannot be given together with --downtime-cost");
        return Input.ofOption(loss == null ? "--downtime-cost" : "--loss", () -> {
            Optional<Loss> price = Optional.ofNullable(loss)
                    .map(text -> Loss.perFailedMission(input.amount(Problem.COST, text)))
                    .or(() -> Optional.ofNullable(downtimeCost).map(text -> perTimeDown(input, text.strip())));
            price.ifPresent(given -> given.atStake(input.problem()));
            return price;
        });
    }

    private static Loss perTimeDown(Input input, String text) {
        Matcher rate = PER_TIME.matcher(text);
        if (!rate.matches()) {
            return Loss.perTimeDown(input.amount(Problem.COST, text));
        }
        BigDecimal price = input.amount(Problem.COST, rate.group(1));
        return Loss.perTimeDown(BigDecimal.valueOf(input.file().rate(price.toPlainString() + " " + rate.group(2))));
    }
}
