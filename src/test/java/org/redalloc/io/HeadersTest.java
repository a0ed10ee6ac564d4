package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.io.Tables.YEAR;
import static org.redalloc.io.Tables.component;
import static org.redalloc.io.Tables.csv;
import static org.redalloc.io.Tables.parts;
import static org.redalloc.io.Tables.subsystem;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.redalloc.lifetime.Lifetime;
import org.redalloc.lifetime.Probability;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.CommonCause;
import org.redalloc.redundancy.Switch;

/** The headers that people write, and those that only look like them. */
class HeadersTest {
    private static final List<String> PUMP = List.of("pumps/a 50000 10");

    private static Stream<String> each(String headers) {
        return Stream.of(headers.split("\\s*;\\s*", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            50000             | MTTF; MTTF(hr); MTBF [hours]; MTBF hrs; MTBF_h; mtbfHours; MTBF, h; MTBF / h; MTBF in hours; M.T.B.F.; MTBF*
            50000             | Mean time between failures; Mean Time To Failure (MTTF); Mean life (h); Predicted MTBF (h); Field MTBF; MTBF/MTTF
            50000             | MTBF @ 25°C; MTBF (h) @ 40 °C; MTBF (hrs, Telcordia); Vendor MTBF hours; MTBF (Std.); ＭＴＢＦ; Reliability (MTBF)
            50000             | MTBF (operating hours); MTBF (h, at 25°C); MTBF (h) predicted
            50                | MTBF (khrs); MTBF (1000 h); MTBF (x1000 h); MTBF [10³ h]; MTBF (thousand hours); MTBF (thousands of hours); MTBF kh
            0.05              | MTBF (Mh); MTBF (million hours); MTBF (10^6 h); MTTF (M hrs)
            5.707762557077626 | MTBF (years); MTTF [yr]; mtbf_years; MTBF (a); MTBF in years; MTBF (Jahre); MTBF yrs
            68.49315068493151 | MTBF (months)
            2083.333333333333 | MTBF (days); MTBF d
            2e-5              | λ; Lambda; lambda (1/h); λ [h⁻¹]; Failure rate (λ); Failure rate λ (per hour); Hazard rate; FailureRate; failure_rate_per_hour
            2e-5              | Failures per hour; Failures/hr; Fail rate (f/h); Ausfallrate (1/h); Failure rate /h; FR; Failure rate (failures/hour)
            20                | λ (FPMH); FPMH; Failure rate FPMH; Failure rate [1/10^6 h]; Failure rate (per 10⁶ h); λ (×10⁻⁶/h); λp (f/10^6 hrs)
            20                | Failures per million hours; Failures/1E6 h; Failure rate (E-6/h); Failure rate per 1,000,000 hours; λ (1e-6/h)
            20                | Failure rate (ppm/h); Failure rate (F/Mh); Failure rate (failures per million hours); λ x 10^-6/h; Failure rate (10-6/h); λ (×10⁻⁶); Failure rate (1e-6)
            20000             | FIT; FITs; FIT rate; FIT (60% CL); Failure rate (FIT); Failure rate in FIT; λ [FIT]; Failures in time; Failure rate (per 1e9 h); Reliability (FIT)
            2                 | Failure rate (%/1000 h); λ (% per 1,000 hours); Failure rate (%/kh)
            0.1752            | Failure rate (1/yr); Failures per year; λ (yr^-1); Annual failure rate (1/y); Failure rate (p.a.); Failure rate per annum
            17.52             | AFR (%); AFR %; Annualized failure rate (%); Failure rate (%/year)
            17.52%            | AFR; AFR (%); Failure rate (per year); Failure rate (% per year)
            """)
    void lifetimes(String value, String headers) {
        each(headers)
                .forEach(header -> assertThat(
                                parts(csv("subsystem,component,\"" + header + "\",cost\npumps,a," + value + ",10")))
                        .as(header)
                        .isEqualTo(PUMP));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            subsystem | Sub-System; Subsystem ID; Assembly; Sub-assembly; Stage; Block; Module; Function; Group; System; Baugruppe
            component | Part; Part No.; Part #; Part Number; P/N; MPN; Item; Model; Description; Option; Equipment; Name; SKU; Component type
            cost      | Price; Unit price; Unit Price ($); Price each; Cost/unit; Cost per unit; Cost USD; cost_eur; Price €; Net price; CAPEX; Std. cost; Preis [EUR]
            """)
    void namesAndCosts(String exact, String headers) {
        each(headers)
                .forEach(header -> assertThat(parts(
                                csv("subsystem,component,mtbf,cost".replace(exact, header) + "\npumps,a,50000,10")))
                        .as(header)
                        .isEqualTo(PUMP));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mtbf | MTTR; MTBR; MTBM; MTBUR; MTBCF; MTTFd; B10 life; L10 (h); Service life; Lifetime (years); Warranty (months); Lead time; Rate; Repair rate; Total FIT; Beta; Scale
            cost | Total cost; Extended price; Price unit; Cost center; Cost of failure; Maintenance cost; Discount; Price date; Cost per year
            """)
    void aLookAlikeDoesNotStandIn(String exact, String headers) {
        each(headers)
                .forEach(header -> assertThatThrownBy(() ->
                                csv("subsystem,component,mtbf,cost".replace(exact, header) + "\npumps,a,50000,10"))
                        .as(header)
                        .hasMessageContainingAll("the header needs a column", "--column", "=" + exact));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min (°C)",
                "Min [V]",
                "max (kg)",
                "Max (bar)",
                "Min temp",
                "Max pressure",
                "Min order qty",
                "Count (cycles/day)",
                "Required (kW)",
                "Beta",
                "Price",
                "MTTF (cycles)",
                "MTTR (days)",
                "Capacity",
                "Demand",
                "Crews",
                "Qty",
                "Weibull shape",
                "Switch"
            })
    void aColumnBesideTheExactOnesChangesNothingAndSaysSo(String header) {
        ProblemFile file = csv("subsystem,component,mtbf,cost," + header + "\npumps,a,50000,10,5");
        assertThat(parts(file)).isEqualTo(PUMP);
        assertThat(List.of(component(file).min(), subsystem(file).required())).containsExactly(0, 1);
        assertThat(component(file).max()).isEmpty();
        assertThat(file.warnings()).singleElement().asString().contains("'" + header + "'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MTBF (cycles)             | 9     | the unit 'cycles' is not a known unit of time
            MTBF (m)                  | 9     | the unit 'm' is not a known unit of time
            Failure rate (per demand) | 0.01  | is not a known unit of failure rate
            Failure rate (%)          | 2     | is not a known unit of failure rate
            Reliability (5 years)     | 0.9   | --column "Reliability (5 years)=reliability"
            Reliability (%)           | 0.995 | looks like a fraction
            AFR                       | 0.44  | could be a percentage
            """)
    void aDoubtfulUnitIsRefused(String header, String value, String cause) {
        assertThatThrownBy(() -> csv("subsystem,component,cost," + header + "\npumps,a,10," + value))
                .hasMessageContaining(cause)
                .hasMessageNotContaining("\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Subsystem,Component,Vendor data,\n,,MTBF (h),Cost\npumps,a,50000,10",
                "Identity,,Vendor data,\nSubsystem,Component,MTBF (h),Cost\npumps,a,50000,10",
                "Subsystem,Component,Failure,Unit\n,,rate (FIT),price\npumps,a,20000,10",
                "Subsystem,Part,Reliability,Cost,\n,,MTBF,Unit,Total\n,,kh,$,$\npumps,a,50,10,99",
                "Subsystem,Component,,\nName,Name,MTBF,Cost\npumps,a,50000,10",
                "Subsystem,Component,Failure rate,Cost\n,,FPMH,EUR\npumps,a,20,10",
                ",,,,Temperature,\nSubsystem,Component,MTBF,Cost,min,max\npumps,a,50000,10,5,85",
                "Subsystem,Component,MTBF,Cost,MTTR,\n,,,,min,max\npumps,a,50000,10,5,85",
                "Cost\nSubsystem,Component,MTBF,Cost\npumps,a,50000,10",
                "# subsystem,component,mtbf,cost\npumps,a,50000,10",
                "subsystem,component,failure rate,unit,cost\npumps,a,20,FPMH,10",
                "subsystem,component,failure rate,cost,UoM\npumps,a,20,10,FPMH",
                ",,Times (years),,Money\nsubsystem,component,mttr,mtbf,cost\npumps,a,1,5.707762557077626,10",
                "Assembly;Part;MTBF, h;Price, EUR\npumps;a;50000;10,-",
                "subsystem,component,failure rate,cost\npumps,a,2×10⁻⁵,10",
                "subsystem,component,mtbf (years),cost\npumps,a,50 000 h,10",
                "subsystem,component,mtbf,cost\npumps,a,50000:00:00,10",
                "subsystem,component,mtbf,cost,availability,common cause\npumps,a,50000,10,in stock,yes"
            })
    void layouts(String table) {
        ProblemFile file = csv(table);
        assertThat(parts(file)).isEqualTo(PUMP);
        assertThat(component(file).max()).isEmpty();
    }

    @Test
    void chancesAndLaws() {
        String start = "subsystem,component,cost,";
        assertThat(Stream.of("Reliability (%)\na,A,1,99.5", "R(t)\na,A,1,0.995", "Failure probability\na,A,1,0.5%")
                        .map(rest -> component(csv(start + rest)).lifetime()))
                .containsOnly(new Lifetime.Fixed(Probability.of(0.995)));
        assertThat(Stream.of(
                                "Weibull shape,Weibull scale\na,A,1,1.5,8760",
                                "β,η (years)\na,A,1,1.5,1",
                                "mtbf,Weibull,\n,,,,beta,eta\na,A,1,,1.5,8760")
                        .map(rest -> component(csv(start + rest)).lifetime()))
                .containsOnly(new Lifetime.Weibull(1.5, 8760));
        assertThat(component(csv(start + "gamma shape,gamma rate (1/d)\na,A,1,2,48"))
                        .lifetime())
                .isEqualTo(new Lifetime.Gamma(2, 2));
        assertThatThrownBy(() -> csv(start + "shape,scale\na,A,1,2,"))
                .hasMessageContaining("cell E2 (scale): is empty");
        assertThatThrownBy(() -> csv(start + "shape,scale,distribution\na,A,1,2,9,gamma"))
                .hasMessageContaining("is read as a Weibull parameter");
    }

    @Test
    void aMissingColumnIsNamedAndCanBeMapped() {
        String table = "Anlage;Sorte;Dauer;Betrag;Masse;max\npumps;a;5,707762557077626;10;3;85";
        assertThatThrownBy(() -> csv(table))
                .hasMessageContainingAll("=subsystem", "=component", "=mtbf", "=cost", "'Betrag'");
        Overrides mapped = YEAR.withColumn("anlage", "subsystem")
                .withColumn("Sorte", "component")
                .withColumn("Dauer", "mtbf (years)")
                .withColumn("Betrag", "cost")
                .withColumn("Masse", "weight")
                .withColumn("max", "ignore")
                .withLimit("weight", BigDecimal.TEN);
        ProblemFile file = csv(table, mapped);
        assertThat(parts(file)).isEqualTo(PUMP);
        assertThat(component(file).use("weight")).isEqualByComparingTo("3");
        assertThat(component(file).max()).isEmpty();
        assertThat(file.warnings()).isEmpty();
        assertThatThrownBy(() -> csv(table, mapped.withColumn("Gone", "min")))
                .hasMessageContaining("has no column 'Gone'");
        assertThatThrownBy(() -> csv(table, mapped.withColumn("max", "requird")))
                .hasMessageContaining("did you mean 'required'");
        assertThat(parts(csv(
                        "subsystem,component,mtbf,cost,Quote (k€)\npumps,a,50000,7,10",
                        YEAR.withColumn("Quote", "cost"))))
                .isEqualTo(PUMP);
    }

    @Test
    void theWholeSystemIsNoSubsystem() {
        assertThat(parts(csv("System,Part,MTBF,Cost\nloop,pump,5,1\nloop,valve,5,1")))
                .containsExactly("pump/pump 5 1", "valve/valve 5 1");
    }

    @Test
    void aLimitedColumnStaysAResource() {
        ProblemFile file = csv(
                "subsystem,component,mtbf,Price,capacity,demand,MTTR,weight_kg\npumps,a,50000,10,7,100,3,2",
                YEAR.withLimit("capacity", BigDecimal.TEN)
                        .withLimit("mttr", BigDecimal.TEN)
                        .withLimit("weight", BigDecimal.TEN)
                        .withLimit("price", BigDecimal.TEN));
        assertThat(Stream.of("capacity", "mttr", "weight", "price", "cost")
                        .map(name -> component(file).use(name).intValue()))
                .containsExactly(7, 3, 2, 10, 10);
        assertThat(component(file).capacity()).isEmpty();
        assertThat(subsystem(file).demand()).isEmpty();
    }

    @Test
    void everyKeyOfTheModelsHasItsColumn() {
        ProblemFile file = csv(
                """
                subsystem,component,mtbf (h),Repair time (days),capacity (kW),cost,area,demand (kW),redundancy,crews,mixing,beta factor (%),ccf same type,ccf across types,switch on demand,switch failure rate (FPMH),switch mttr (min),switch cost,switch area,availability
                pumps,full,9000,2,100,100,1,100,hot or cold standby,1,no,,5%,0.01,99%,2,90,7.5,2,0.5
                fans,small,,1,,1,1,,,,,2,,,,,,,,99%
                """, Overrides.none().withMinAvailability(new BigDecimal("0.9")).withLimit("area", BigDecimal.TEN));
        Subsystem pumps = subsystem(file);
        assertThat(component(file).mttr()).hasValue(48);
        assertThat(component(file).lifetime()).isEqualTo(new Lifetime.Exponential(1 / 9000.0));
        assertThat(component(file).capacity()).hasValue(BigDecimal.valueOf(100));
        assertThat(pumps.demand()).hasValue(BigDecimal.valueOf(100));
        assertThat(pumps.redundancies()).hasToString("[active, cold]");
        assertThat(pumps.crews()).hasValue(1);
        assertThat(pumps.mixing()).isFalse();
        assertThat(pumps.commonCause()).isEqualTo(new CommonCause(0.05, 0.01));
        assertThat(pumps.changeover())
                .isEqualTo(Switch.of(0.99, 2e-6).withMttr(1.5).withCost(7.5).withUse("area", BigDecimal.valueOf(2)));
        Subsystem fans = file.problem().subsystems().get(1);
        assertThat(fans.commonCause()).isEqualTo(CommonCause.of(0.02));
        assertThat(fans.components().get(0).lifetime()).isEqualTo(new Lifetime.Steady(Probability.of(0.99)));
        assertThatThrownBy(() -> csv("subsystem,part,mtbf,cost,capacity (kW),demand (MW)\na,A,9,1,500,1"))
                .hasMessageContaining("in one unit");
    }
}
