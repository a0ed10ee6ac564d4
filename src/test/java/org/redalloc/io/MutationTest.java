package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.redalloc.InvalidInputException;
import org.redalloc.SizeLimitException;
import org.redalloc.model.Problem;
import org.redalloc.solver.Solution;
import org.redalloc.solver.SolveOptions;
import org.redalloc.solver.Solver;

/** Whatever is done to a valid file, reading and solving it gives a result or an input error. */
class MutationTest {
    private static final List<String> SCRAPS = List.of(
            "",
            "0",
            "-1",
            "1",
            "2.5",
            "1e400",
            "1e-300",
            "1e15",
            "99999",
            "null",
            "[]",
            "{}",
            "[[1]]",
            "x",
            "a",
            "\"",
            "'",
            ":",
            ",",
            ";",
            "\n",
            "\t",
            "*a",
            "&a ",
            "<<: ",
            "- ",
            "%",
            "€",
            "1,200",
            "\u0000",
            "\u0007",
            "\uD83D\uDE00",
            "series",
            "true");
    private static final Overrides FLAGS = Overrides.none()
            .withMissionTime(100)
            .withMinReliability(new BigDecimal("0.8"))
            .withLimit("weight", BigDecimal.valueOf(1000));
    private static final Pattern TOKEN = Pattern.compile("[\\w.+-]+|[^\\w\\s]");

    private static byte[] mutated(Random random, String valid) {
        String text = valid;
        for (int change = random.nextInt(3); change >= 0; change--) {
            List<java.util.regex.MatchResult> tokens =
                    TOKEN.matcher(text).results().toList();
            java.util.regex.MatchResult at = tokens.get(random.nextInt(tokens.size()));
            String scrap = random.nextInt(3) == 0
                    ? tokens.get(random.nextInt(tokens.size())).group()
                    : SCRAPS.get(random.nextInt(SCRAPS.size()));
            text = text.substring(0, at.start()) + scrap + text.substring(at.end());
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return random.nextInt(10) == 0 ? damaged(random, bytes) : bytes;
    }

    private static byte[] damaged(Random random, byte[] valid) {
        byte[] bytes = random.nextInt(4) == 0 ? Arrays.copyOf(valid, 1 + random.nextInt(valid.length)) : valid.clone();
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        return bytes;
    }

    private static void assertResultOrInputError(String name, byte[] content) {
        Throwable thrown = catchThrowable(() -> {
            Problem problem = ProblemFile.read(Path.of(name), new ByteArrayInputStream(content), FLAGS)
                    .problem();
            Solution solution =
                    Solver.auto().solve(problem, SolveOptions.defaults().withTimeLimit(Duration.ofMillis(50)));
            Stream.of(Format.values()).forEach(format -> Results.write(solution, format));
        });
        if (thrown != null) {
            assertThat(thrown)
                    .as(new String(content, StandardCharsets.UTF_8))
                    .isInstanceOfAny(InvalidInputException.class, SizeLimitException.class);
        }
    }

    @Property(tries = 1000, seed = "1")
    void yaml(@ForAll long seed) throws IOException {
        assertResultOrInputError(
                "p.yaml",
                mutated(new Random(seed), Files.readString(Path.of("src/test/resources/format-1/problem.yaml"))));
    }

    @Property(tries = 400, seed = "2")
    void json(@ForAll long seed) {
        assertResultOrInputError("p.json", mutated(new Random(seed), """
                {"minReliability": 0.9, "limits": {"weight": 9}, "structure": {"paths": [["a"], ["b"]]}, "subsystems": [
                  {"name": "a", "components": [{"name": "A", "mtbf": 1e3, "cost": 1, "uses": {"weight": 2}}]},
                  {"name": "b", "redundancy": ["cold"], "components": [{"name": "B", "reliability": 0.9, "max": 2}]}]}
                """));
    }

    @Property(tries = 600, seed = "3")
    void csv(@ForAll long seed) throws IOException {
        assertResultOrInputError("p.csv", mutated(new Random(seed), Files.readString(Path.of("instances/parts.csv"))));
    }

    @Property(tries = 120, seed = "4")
    void xlsx(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] valid = Workbooks.of("xlsx", sheet -> Workbooks.cell(sheet, "E3").setCellFormula("1-1"));
        byte[] edited = Workbooks.rewritten(
                valid,
                (name, xml) -> random.nextInt(5) == 0 ? new String(mutated(random, xml), StandardCharsets.UTF_8) : xml);
        assertResultOrInputError("p.xlsx", random.nextInt(4) == 0 ? damaged(random, valid) : edited);
    }

    @Property(tries = 100, seed = "5")
    void xls(@ForAll long seed) throws IOException {
        assertResultOrInputError("p.xls", damaged(new Random(seed), Workbooks.of("xls", sheet -> {})));
    }

    @Property(tries = 400, seed = "6")
    void unitsAndRepair(@ForAll long seed) {
        assertResultOrInputError("p.csv", mutated(new Random(seed), """
                Assembly,Part No.,Vendor data,,Weibull,,Price,Qty,capacity,demand,beta factor,switch,
                ,,MTBF (kh),FIT,shape,scale,EUR,,kW,kW,%,cost,on demand
                pumps,a,50,20000,,,10,1,50,100,5,1,99%
                '',b,,,1.5,9000 h,12,1,100,,,,
                Total,,,,,,22
                """));
        assertResultOrInputError("p.yaml", mutated(new Random(seed), """
                timeUnit: d
                repair: true
                demand: [{amount: 2, share: 30%}, {amount: 1, share: 70%}]
                subsystems:
                - {name: a, crews: 1, maxUnits: 3, commonCause: {sameType: 5%}, components: [{name: A, capacity: 1, mttf: 9 y, mttr: 8 h, cost: 1}]}
                """));
    }
}
