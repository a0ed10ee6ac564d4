package org.redalloc.workbench;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.internal.Resources;
import org.redalloc.io.internal.table.Correction;
import org.redalloc.io.internal.tree.PlainTree;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.writer.YamlEditor;

/**
 * One version of what the user is working on: the text of a problem file, and the parts table that it may name. Immutable.
 *
 * @param file where it is saved, which all versions of a study share
 * @param corrections the changes made to the table in the page
 */
record Study(Study.SavedFile file, String text, Optional<SourceFile> table, List<Correction> corrections) {
    /** The shipped instances that the page offers, each with what it shows. */
    static final List<Map.Entry<String, String>> EXAMPLES = List.of(
            Map.entry("pump-station", "Pump station: 2 × 100% or 3 × 50%?"),
            Map.entry("cooling-loop", "Cooling loop: standby, under a weight limit"),
            Map.entry("data-centre", "Data centre: grid, generators and UPS"),
            Map.entry("cloud-regions", "Cloud service: spares, or a second region?"),
            Map.entry("small-satellite", "Satellite: a mission with no repair"),
            Map.entry("which-mtbf", "Specification: which MTBF to ask for?"));

    /** The name that a study has or will have on disk, and the content that was last read from there or written. */
    static final class SavedFile {
        volatile String name;
        byte @Nullable [] content;

        /** The version that has that content. */
        @Nullable
        Study version;

        SavedFile(String name) {
            this.name = name;
        }
    }

    static Study named(String name, String text) {
        return new Study(new SavedFile(name), text, Optional.empty(), List.of());
    }

    /** The empty floor names the measure, and makes the reader ask for its value. */
    static Study blank() {
        return named("study.yaml", "minReliability: ''\nsubsystems: []\n");
    }

    static Study example(String name) {
        Require.that(
                EXAMPLES.stream().anyMatch(example -> example.getKey().equals(name)),
                "example",
                "there is none named '" + name + "'");
        return named(name + ".yaml", Resources.text("/org/redalloc/instances/" + name + ".yaml"));
    }

    /** Starts a study from a problem file. JSON becomes YAML, which the page can change line by line. */
    static Study of(SourceFile problem) {
        String name = String.valueOf(problem.path.getFileName());
        return isYaml(name) ? named(name, problem.text()) : named(problem.stem() + ".yaml", asYaml(problem));
    }

    private static String asYaml(SourceFile problem) {
        Map<String, Object> tree = PlainTree.of(problem);
        return problem.isJson() ? YamlEditor.write(tree) : problem.text();
    }

    static boolean isYaml(String name) {
        return name.matches("(?i).+\\.ya?ml");
    }

    /** Returns its keys and values, unless the text is not valid YAML. */
    Optional<Map<String, Object>> tree() {
        try {
            return Optional.of(PlainTree.parse(file.name, text));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    Study withText(String changed) {
        return new Study(file, changed, table, corrections);
    }

    Study withTree(Map<String, Object> wanted, List<Correction> made) {
        return new Study(file, YamlEditor.change(text, PlainTree.parse(file.name, text), wanted), table, made);
    }

    /**
     * Gives a table to a study that has no parts yet, or that names a table of this name, of which it may be a later edition. Any
     * other study is left for a new one.
     */
    Study withTable(SourceFile parts) {
        Map<String, Object> tree = tree().orElse(null);
        String name = parts.path.toString();
        if (tree == null
                || !(tree.get("parts") instanceof String named
                        ? named.replaceFirst(".*[/\\\\]", "").equals(name)
                        : List.of().equals(tree.get("subsystems")))) {
            return blank().withTable(parts);
        }
        if (tree.put("parts", name) == null && file.content == null) {
            file.name = parts.stem() + ".yaml";
        }
        tree.remove("subsystems", List.of());
        return new Study(file, withTree(tree, List.of()).text, Optional.of(parts), List.of());
    }
}
