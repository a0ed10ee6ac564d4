package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.redalloc.InvalidInputException;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Component;
import org.redalloc.model.TimeUnit;

/** Times, rates and percentages in problem files and options. */
class UnitsTest {
    private static ProblemFile read(String top, String component, Overrides overrides) {
        String text = top + "\nsubsystems:\n- name: a\n  components:\n  - name: A\n    " + component + "\n";
        return ProblemFile.read(
                Path.of("p.yaml"), new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), overrides);
    }

    private static ProblemFile read(String top, String component) {
        return read(top, component, Overrides.none());
    }

    private static Component unit(ProblemFile file) {
        return file.problem().subsystems().get(0).components().get(0);
    }

    private static double rate(ProblemFile file) {
        return ((Lifetime.Exponential) unit(file).lifetime()).rate();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mtbf: 87600h
            mttf: 10 years
            mtbf: 10y
            mtbf: 120 months
            mtbf: 3650 Days
            mtbf: 5.256e6 min
            mtbf: 87.6 khrs
            mtbf: 0.0876 Mh
            mtbf: 0.0876 million hours
            failureRate: 0.1/yr
            failureRate: 0.1 per year
            failureRate: 0.1 pro Jahr
            failureRate: 0.1 par an
            mtbf: 120 Monate
            failureRate: 0.1 y⁻¹
            failureRate: 10 %/year
            failureRate: 10% p.a.
            failureRate: 1/87600 h
            failureRate: 11.4155251142 FPMH
            failureRate: 11.4155251142 per 10⁶ h
            failureRate: 11.4155251142 failures per million hours
            failureRate: 11.4155251142 / 1,000,000 hrs
            failureRate: 11.4155251142 ×10^-6/h
            failureRate: 1.14155251142% per 1,000 h
            failureRate: 11415.5251142 FIT
            fit: 11415.5251142
            fit: 11.4155251142 FPMH
            """)
    void oneFailureInTenYears(String lifetime) {
        ProblemFile inHours = read("missionTime: 2 wk", lifetime);
        assertThat(rate(inHours)).isCloseTo(1 / 87600.0, withinPercentage(1e-8));
        assertThat(inHours.problem().missionTime()).hasValue(336);
        assertThat(inHours.problem().timeUnit()).hasValue(TimeUnit.HOUR);
        assertThat(rate(read("missionTime: 2\ntimeUnit: years", lifetime))).isCloseTo(0.1, withinPercentage(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mtbf: 5 m                   | must be a time
            mtbf: 300 FIT               | must be a time
            mtbf: 50 000 h              | must be a finite number
            mtbf: 50,000 h              | no commas
            mtbf: 1e6 cycles            | must be a time
            failureRate: 5000 h         | must be a rate
            failureRate: 2 prod         | must be a rate
            failureRate: 2%             | must be a rate
            failureRate: 20 per 106 h   | must be a rate
            failureRate: 1e-3 per start | must be a rate
            reliability: 0.9 h          | a plain number or a percentage
            reliability: 101%           | from 0 to 1, but is 101%
            reliability: 99.5           | write 99.5% for a percentage
            fit: -3                     | must not be negative, but is -3
            """)
    void aWrongUnitIsRefused(String lifetime, String cause) {
        assertThatThrownBy(() -> read("missionTime: 10 h", lifetime))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("p.yaml:6: ")
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @Test
    void plainNumbersAreHoursBesideHoursAndUnnamedAlone() {
        assertThat(read("missionTime: 7", "mtbf: 50").problem().timeUnit()).isEmpty();
        ProblemFile file = read("missionTime: 7", "fit: 300");
        assertThat(file.problem().timeUnit()).hasValue(TimeUnit.HOUR);
        assertThat(file.problem().missionTime()).hasValue(7);
        assertThat(rate(file)).isEqualTo(3e-7);
    }

    @Test
    void aPlainNumberBesideAnotherUnitIsAmbiguous() {
        assertThatThrownBy(() -> read("missionTime: 1", "mtbf: 5 years"))
                .hasMessageContainingAll("1 (missionTime on line 1)", "5 years (mtbf on line 6)", "--time-unit y");
        assertThatThrownBy(() -> read("missionTime: 1 y", "lognormal: {mu: 9, sigma: 1}"))
                .hasMessageContaining("ambiguous");
        Overrides two = Overrides.none().withMissionTime(2);
        assertThatThrownBy(() -> read("missionTime: 1 y", "fit: 300", two)).hasMessageContaining("ambiguous");
        assertThat(rate(read("", "mtbf: 5 years", two.withTimeUnit(TimeUnit.YEAR))))
                .isEqualTo(0.2);
        assertThat(rate(read("missionTime: 1", "mtbf: 5 years", Overrides.none().withMissionTime("1y"))))
                .isEqualTo(1 / 43800.0);
        assertThat(rate(read("missionTime: 1 y", "failureRate: 0"))).isZero();
    }

    @Test
    void aLaterTimeFollowsTheSameRule() {
        ProblemFile plain = read("missionTime: 7", "mtbf: 50");
        assertThat(plain.time("3")).isEqualTo(3);
        assertThatThrownBy(() -> plain.time("3 y")).hasMessageContaining("ambiguous");
        assertThat(plain.time("3 h")).isEqualTo(3);
        ProblemFile years = read("missionTime: 1 y", "mtbf: 5 y");
        assertThat(years.time("2 d")).isEqualTo(48);
        assertThatThrownBy(() -> years.time("2")).hasMessageContaining("ambiguous");
        assertThat(read("missionTime: 1\ntimeUnit: d", "mtbf: 5").rate("2/h")).isEqualTo(48);
    }

    @Test
    void chancesKeepTheirDigits() {
        assertThat(unit(read("", "reliability: 99.9999999999999999%")).lifetime())
                .isEqualTo(new Lifetime.Fixed(Probability.ofFailure(1e-18)));
        assertThat(unit(read("", "unreliability: 3e-25")).lifetime())
                .isEqualTo(new Lifetime.Fixed(Probability.ofFailure(3e-25)));
    }
}
