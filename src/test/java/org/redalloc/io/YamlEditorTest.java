package org.redalloc.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.redalloc.io.internal.tree.PlainTree;
import org.redalloc.io.internal.writer.YamlEditor;

class YamlEditorTest {
    private static final List<String> AWKWARD = List.of(
            "",
            "null",
            "~",
            "007",
            "1e3",
            "true",
            "a: b",
            "# c",
            "Pump #1",
            "- x",
            "[1]",
            "'",
            "\"",
            "*a",
            "&a",
            "泵 🔧",
            "two\nlines",
            " edge ",
            "99.9%");

    private static String changed(String text, String wanted) {
        return YamlEditor.change(text, PlainTree.parse("a.yaml", text), PlainTree.parse("b.yaml", wanted));
    }

    @Test
    void onlyWhatDiffersIsWrittenAnew() {
        String text = """
                # 🔧 top
                limits: {weight:   5}   # kg
                name: old
                subsystems:
                # first
                - name: a     # keep
                  crews: 1
                  components:
                      - {name: A}
                - name: b
                """;
        assertThat(
                        changed(
                                text,
                                "{limits: {weight: 6}, repair: true, subsystems: [{name: a, components: [{name: A}, {name: B}]}, {name: b}]}"))
                .isEqualTo(text.replace("  5}", "6}")
                        .replace("name: old", "repair: true")
                        .replace("  crews: 1\n", "")
                        .replace("A}\n", "A}\n      - {name: B}\n"));
    }

    @Test
    void aChangeToAnAnchorDoesNotReachItsAliasesAndKeepsTheComments() {
        String text = changed("a: &rule {crews: 1}  # shared\nb: *rule\n", "{a: {crews: 2}, b: {crews: 1}}");
        assertThat(text).isEqualTo("# shared\na: {crews: 2}\nb: {crews: 1}\n");
    }

    @Test
    void aNodeThatIsWrittenAnewKeepsTheCommentsInIt() {
        assertThat(changed("structure:\n  - a  # first\n  - b\n", "structure: {series: [a, b]}"))
                .isEqualTo("# first\nstructure: {series: [a, b]}\n");
    }

    @Test
    void aMarkInQuotesIsNoComment() {
        assertThat(YamlEditor.comments("name: 'Pump #1' # real\n\n# too\n")).containsExactly("# real", "# too");
    }

    /** Changes, removes or adds one thing somewhere in a tree. */
    private static Object mutated(Object node, Random random) {
        String text = AWKWARD.get(random.nextInt(AWKWARD.size()));
        int choice = random.nextInt(8);
        if (node instanceof Map<?, ?> map && !map.isEmpty()) {
            Map<Object, Object> copy = new LinkedHashMap<>(map);
            Object key = List.copyOf(map.keySet()).get(random.nextInt(map.size()));
            copy.compute(
                    choice == 0 ? text : key,
                    (name, old) -> choice == 0 ? List.of(text) : choice == 1 ? null : mutated(old, random));
            return copy;
        } else if (node instanceof List<?> list && !list.isEmpty()) {
            List<Object> copy = new ArrayList<>(list);
            int at = random.nextInt(list.size());
            Object old = choice == 0 ? Map.of("name", text) : copy.remove(at);
            copy.addAll(at, choice == 1 ? List.of() : List.of(mutated(old, random)));
            return copy;
        }
        return text;
    }

    @Test
    @SuppressWarnings("unchecked")
    void anyRunOfEditsToAShippedFileReadsBackAsWanted() throws IOException {
        Random random = new Random(1);
        try (Stream<Path> files = Files.list(Path.of("instances"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file);
                String heading = text.lines().findFirst().orElseThrow();
                for (int step = 0; step < 15; step++) {
                    Map<String, Object> before = PlainTree.parse("a.yaml", text);
                    Map<String, Object> after =
                            before.isEmpty() ? Map.of("name", "x") : (Map<String, Object>) mutated(before, random);
                    text = YamlEditor.change(text, before, after);
                    assertThat(PlainTree.parse("a.yaml", text)).as(text).isEqualTo(after);
                    assertThat(text).startsWith(heading);
                }
            }
        }
    }
}
