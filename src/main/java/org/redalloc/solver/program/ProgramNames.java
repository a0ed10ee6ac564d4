package org.redalloc.solver.program;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.redalloc.internal.Numbers;
import org.redalloc.model.Component;
import org.redalloc.model.Subsystem;
import org.redalloc.redundancy.internal.UnitType;
import org.redalloc.solver.space.CopiesSlot;
import org.redalloc.solver.space.GroupSlot;
import org.redalloc.solver.space.SearchSpace;
import org.redalloc.solver.space.Slot;
import org.redalloc.solver.space.SlotOption;

/**
 * Names that every reader of LP and MPS files accepts: short, unique, and of ASCII letters, digits and underscores. The
 * user's own words are kept where they fit, and the legend explains the rest.
 */
public final class ProgramNames {
    private static final int LONGEST_WORD = 20;

    /** CBC's LP reader gives up at 100 characters. */
    private static final int LONGEST_NAME = 60;

    private final SearchSpace space;
    private final List<String> legend = new ArrayList<>();
    private final List<String> subsystems;
    private final List<String> resources;
    private final List<List<String>> components = new ArrayList<>();
    private final Set<String> options = new HashSet<>();

    ProgramNames(SearchSpace space) {
        this.space = space;
        List<Subsystem> all = space.problem.subsystems();
        // Copies are named after the subsystems, in the order of their levels.
        subsystems = shorten(
                Stream.concat(all.stream().map(Subsystem::name), space.model.copies().keySet().stream())
                        .toList(),
                "s",
                "subsystem");
        for (int i = 0; i < all.size(); i++) {
            List<String> own =
                    all.get(i).components().stream().map(Component::name).toList();
            components.add(shorten(own, "c", "in " + subsystems.get(i) + ", component"));
        }
        resources = shorten(
                space.resources.stream()
                        .limit(space.amounts.resources())
                        .map(resource -> resource.name())
                        .toList(),
                "r",
                "resource");
    }

    /** Returns the start of a text as an identifier, or the fallback if it has letters or digits beyond the Latin ones. */
    public static String word(String text, String fallback) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
        String word = plain.replaceAll("[^A-Za-z0-9]+", " ").strip().replace(' ', '_');
        return word.isEmpty() || plain.codePoints().anyMatch(c -> c > 127 && Character.isLetterOrDigit(c))
                ? fallback
                : word.substring(0, Math.min(word.length(), LONGEST_WORD));
    }

    private List<String> shorten(List<String> names, String initial, String kind) {
        Set<String> taken = new HashSet<>();
        List<String> words = new ArrayList<>();
        for (String name : names) {
            String word = unique(taken, word(name, initial + (words.size() + 1)));
            if (!word.equals(name)) {
                legend.add(kind + " " + word + " = " + name);
            }
            words.add(word);
        }
        return words;
    }

    /** Some readers ignore case. */
    private static String unique(Set<String> taken, String name) {
        String unique = name;
        for (int suffix = taken.size(); !taken.add(unique.toLowerCase(Locale.ROOT)); suffix++) {
            unique = name + "_" + suffix;
        }
        return unique;
    }

    String subsystem(int layer) {
        return name(space.slots[layer]);
    }

    private String name(Slot slot) {
        return subsystems.get(
                slot instanceof CopiesSlot copied ? space.leaves.length + copied.level : ((GroupSlot) slot).index);
    }

    public String resource(int resource) {
        return resources.get(resource);
    }

    private List<String> words(Slot slot, SlotOption option) {
        List<String> parts = new ArrayList<>();
        if (slot instanceof CopiesSlot copied) {
            parts.add(option.copies + "copies");
            for (int layer = 0; layer < copied.slots.length && option.copies > 0; layer++) {
                parts.add(name(copied.slots[layer]));
                parts.addAll(words(copied.slots[layer], option.parts[layer]));
            }
            return parts;
        }
        int index = ((GroupSlot) slot).index;
        for (int type : option.group.types()) {
            UnitType unit = space.model.subsystem(index).type(type);
            parts.add(option.group.count(type) + "x" + components.get(index).get(unit.component()));
            space.problem
                    .subsystems()
                    .get(index)
                    .components()
                    .get(unit.component())
                    .grades()
                    .ifPresent(range -> parts.add("at"
                            + Numbers.plain(range.grade(unit.grade()))
                                    .replace('.', 'p')
                                    .replace('-', 'm')
                                    .replace("+", "")));
        }
        if (parts.isEmpty()) {
            parts.add("none");
        }
        if (space.problem.subsystems().get(index).redundancies().size() > 1) {
            parts.add(option.group.redundancy.toString());
        }
        return parts;
    }

    /** Names an option by its units, as in {@code x_pumps_2xinline_cold}, or by its number if that would be too long. */
    String option(int layer, int number, SlotOption option) {
        List<String> parts = words(space.slots[layer], option);
        String prefix = "x_" + subsystem(layer) + "_";
        String spelt = prefix + String.join("_", parts);
        String name = unique(options, spelt.length() <= LONGEST_NAME ? spelt : prefix + "o" + number);
        if (!name.equals(spelt)) {
            legend.add(name + " = " + String.join(" ", parts));
        }
        return name;
    }

    /** Returns a line for each name that does not speak for itself. It holds the user's words as they are. */
    public List<String> legend() {
        return List.copyOf(legend);
    }
}
