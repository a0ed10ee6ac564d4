package org.redalloc.cli;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.study.Loss;
import picocli.CommandLine.Option;

/** The options that put a price on failure. */
final class LossOptions {
    @Option(
            names = "--loss",
            paramLabel = "X",
            description = "What a failed mission costs; adds each point's expected cost.")
    private @Nullable BigDecimal loss;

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
                    .map(Loss::perFailedMission)
                    .or(() -> Optional.ofNullable(downtimeCost).map(text -> perTimeDown(input, text.strip())));
            price.ifPresent(given -> given.atStake(input.problem()));
            return price;
        });
    }

    private static Loss perTimeDown(Input input, String text) {
        Quantity price = Quantity.parse(text);
        return Loss.perTimeDown(
                price.isPlain()
                        ? price.number()
                        : BigDecimal.valueOf(input.file().rate(text)));
    }
}
