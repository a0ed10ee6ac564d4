package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.redalloc.io.Tables.YEAR;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Markdown tables, code pages and the slips that people make in YAML. */
class TextFormatsTest {
    private static final String REST = "\n    components: [{name: A, reliability: 0.9, cost: 1}]\n";

    private static ProblemFile yaml(String text) {
        return Tables.read("p.yaml", text.getBytes(StandardCharsets.UTF_8), YEAR);
    }

    @ParameterizedTest
    @ValueSource(strings = {"|", ""})
    void markdownIsATable(String outer) {
        String table = """
                Our parts, as quoted

                ! **Subsystem** | __Component__ | `MTBF (h)` | *Cost* !
                !:---|:-:|---|--:!
                ! pumps | 6" A\\|B | 9000 | **1200** !
                ! pumps | ~~old~~ | 9000 | 1 !
                ! fans | F_1_x*2 | 500 | ~~9~~ 8 !

                Prices hold until May.
                """.replace("!", outer);
        ProblemFile file = Tables.read("p.md", table.getBytes(StandardCharsets.UTF_8), YEAR);
        assertThat(Tables.parts(file)).containsExactly("pumps/6\" A|B 9000 1200", "fans/F_1_x*2 500 8");
        assertThat(file.warnings()).contains("p.md:9: skipped the text outside the table");
        assertThatThrownBy(() -> Tables.csv(table + table)).hasMessageContaining(":12: a second table starts here");
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1250, Pompy główne, windows-1250",
        "windows-1250, Čerpadlo hlavní, windows-1250",
        "windows-1251, Насос главный циркуляционный, windows-1251",
        "GBK, 主循环水泵和控制系统, GB18030",
        "GBK, 水泵, GBK",
        "Shift_JIS, 冷却水ポンプの制御, Shift_JIS"
    })
    void theLikeliestCodePageIsNamed(String encoding, String name, String suggested) {
        byte[] table = ("Subsystem;Component;MTBF;Cost\n" + name + ";A;9000;1\n").getBytes(Charset.forName(encoding));
        assertThat(Tables.read("p.csv", table, YEAR).warnings())
                .anyMatch(text -> text.contains("give --encoding " + suggested));
        assertThat(new String(table, Charset.forName(suggested))).contains(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Kühlgebläse größer", "Système d'arrêt", "Tank 5 m³ £", "Bomba nº 1 señal", "Køler på"})
    void westernTextKeepsItsMeaning(String name) {
        ProblemFile file = Tables.read(
                "p.csv",
                ("Subsystem;Component;MTBF;Cost\n" + name + ";A;9000;1\n").getBytes(Charset.forName("windows-1252")),
                YEAR);
        assertThat(Tables.subsystem(file).name()).isEqualTo(name);
        assertThat(file.warnings()).anyMatch(text -> text.contains("name its code page, as in --encoding"));
    }

    @Test
    void aRefusalNamesTheCodePageOnce() {
        byte[] table = "Subsystem;Component;MTBF;Cost\np;A;9000;5,50 zł\np;B;9000;7,50 zł\n"
                .getBytes(Charset.forName("windows-1250"));
        assertThatThrownBy(() -> Tables.read("p.csv", table, YEAR))
                .message()
                .containsOnlyOnce("if it should read 'zł', give --encoding windows-1250");
    }

    /** A tilde stands for a new line. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            name: Rev B: it's new~a: 1           | 1 | as in name: 'Rev B: it''s new'
            a:~  - name: x~   b: 1               | 3 | does not line up
            a:~  - name: x~     b: 1             | 3 | does not line up
            a:~  - name: x~  b: 1                | 3 | does not line up
            a:~    b: 1~  c: 1                   | 3 | does not line up
            ` a: 1~b: 1`                         | 2 | does not line up
            a:~\t- name: x                       | 2 | replace each tab
            a:~  b: 1~  \tc: 1                   | 3 | replace each tab
            name:x~a: 1                          | 1 | as in name: x
            a: 1~name:x~b: 1                     | 2 | as in name: x
            a: 1~name:x                          | 2 | as in name: x
            subsystems:~  - name:x~    b: 1      | 2 | as in name: x
            subsystems:~  - name:x               | 2 | as in name: x
            limits: {weight:5}~subsystems: []    | 1 | as in weight: 5
            subsystems: [{name: a, required:2}]  | 1 | as in required: 2
            a: 1~subsystems~b: 1                 | 2 | needs a colon
            subsystems~b: 1                      | 1 | needs a colon
            a:~  -name: x~    b: 1               | 2 | dash of a list needs a space
            a: [1, 2~b: 1                        | 1 | bracket opens here
            a:~  - {b: 1~  - {b: 2}              | 2 | bracket opens here
            a:~  - {b: 1,~  - {b: 2}             | 2 | bracket opens here
            a: {b: 1 c: 2}                       | 1 | comma between entries
            a: {name: P #1, b: 2}~c: 1           | 1 | hides the closing bracket
            name: "x~b: 1                        | 1 | quotation mark opens here
            name: 'x~b: 1~c: 'y'~d: 1            | 1 | quotation mark opens here
            name: "6" pipe~b: 1                  | 1 | as in name: '"6" pipe'
            name: *new*                          | 1 | as in name: '*new*'
            name: * new                          | 1 | as in name: '* new'
            name: @home                          | 1 | as in name: '@home'
            name: %load                          | 1 | as in name: '%load'
            parts: "C:\\data\\p.csv"             | 1 | use 'single quotes'
            subsystems:~  - name: #1 pump        | 2 | put it in quotes: '#1 pump'
            """)
    void aSlipInYamlIsNamedWithItsFix(String text, int line, String words) {
        assertThatThrownBy(() -> yaml(text.replace('~', '\n')))
                .satisfies(refusal -> assertThat(refusal.getMessage().lines())
                        .anyMatch(fault -> fault.startsWith("p.yaml:" + line + ":") && fault.contains(words)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Pump #1             | 'Pump #1'
            Pump # 2            | 'Pump # 2'
            Pump #A  # the big  | 'Pump #A'
            Pump # the big one  |
            Pump   # 2 of them  |
            'Pump #1' #1        |
            Pump#1              |
            """)
    void aNameThatACommentCutsShortIsWarnedOf(String name, String fix) {
        assertThat(yaml("subsystems:\n  - name: " + name + REST).warnings())
                .hasSize(fix == null ? 0 : 1)
                .allMatch(warning -> warning.startsWith("p.yaml:2") && warning.endsWith(fix));
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, -1, 0, 1})
    void anEmojiMayStandAtTheEndOfTheParsersBuffer(int offset) {
        String start = "subsystems:\n  - name: ";
        String text = "#" + "x".repeat((1 << 21) + offset - start.length() - 2) + "\n" + start + "😀" + REST;
        assertThat(text.indexOf("😀")).isEqualTo((1 << 21) + offset);
        assertThat(Tables.subsystem(yaml(text)).name()).isEqualTo("😀");
    }
}
