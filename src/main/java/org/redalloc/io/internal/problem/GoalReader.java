package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.internal.Require;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.model.Measure;
import org.redalloc.model.Problem;
import org.redalloc.model.Subsystem;

/** Reads what a problem asks for: its measure, floor, objective and limits, with the caller's settings over the file's. */
final class GoalReader {
    private final Cursor root;
    private final Settings settings;
    private final Map<String, Cursor> limits = new LinkedHashMap<>();
    private Measure measure = Measure.RELIABILITY;
    private @Nullable String measureKey;
    private @Nullable BigDecimal floor;
    private @Nullable String minimized;
    private boolean maximize;
    private boolean repair;

    GoalReader(Cursor root, Settings settings) {
        this.root = root;
        this.settings = settings;
        for (Measure named : Measure.values()) {
            root.optional(named.floorKey(), value -> {
                name(named, named.floorKey());
                floor = KeyReader.probability(value);
                return named;
            });
        }
        minimized = root.optional("minimize", Cursor::text).orElse(null);
        maximize = root.optional("maximize", value -> {
                    Measure named = measure(value.word());
                    Require.that(!root.has("minimize"), "maximize", "cannot be given together with minimize");
                    return name(named, "maximize: " + named);
                })
                .isPresent();
        repair = root.optional("repair", Cursor::flag).orElse(false);
        root.optional("limits", Cursor::entries).ifPresent(limits::putAll);
        override();
    }

    private static Measure measure(String word) {
        return Stream.of(Measure.values())
                .filter(measure -> measure.toString().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("only reliability or availability can be maximized"));
    }

    private Measure name(Measure named, String key) {
        if (measureKey != null && named != measure) {
            throw new InvalidInputException(
                    "cannot be given together with " + measureKey + "; a problem has one measure");
        }
        measureKey = key;
        measure = named;
        return named;
    }

    private void override() {
        if (settings.measure != null && settings.measure != measure) {
            if (floor != null && settings.floor == null) {
                root.warn(measure.floorKey() + " is set aside, because the options ask for " + settings.measure);
            }
            measure = settings.measure;
            floor = null;
        }
        floor = settings.floor != null ? settings.floor : floor;
        if (repair && measure.isLongRun()) {
            root.warn("repair has no effect, because availability always counts repairs");
        }
        repair = !measure.isLongRun() && (repair || settings.repair);
        if (settings.maximize || settings.minimized != null) {
            maximize = settings.maximize;
            minimized = settings.minimized;
        }
    }

    Measure measure() {
        return measure;
    }

    /** Returns whether the file or the caller has said which measure is meant, if only by a mission time or by repair. */
    boolean namesMeasure() {
        return measureKey != null
                || settings.measure != null
                || repair
                || root.has("missionTime")
                || settings.missionTime != null;
    }

    /** Returns whether repair times count. */
    boolean repairs() {
        return repair || measure.isLongRun();
    }

    boolean needsCosts() {
        return resources().stream().anyMatch(Problem.COST::equalsIgnoreCase)
                || (!settings.evaluating && minimized == null);
    }

    /** Returns the resources that a limit or the objective names, the file's spellings first. */
    Set<String> resources() {
        Set<String> names = new LinkedHashSet<>(limits.keySet());
        names.addAll(settings.limits.keySet());
        Optional.ofNullable(minimized).ifPresent(names::add);
        return names;
    }

    void applyTo(Problem.Builder problem, List<Subsystem> subsystems, KeyReader keys, Map<String, String> tableUnits) {
        if (measure.isLongRun()) {
            problem.maximizeAvailability();
        }
        Set<String> used = used(subsystems);
        if (minimized != null) {
            problem.minimize(spelling(minimized, used));
        } else if (maximize) {
            problem.maximize();
        } else if (measure.isLongRun() && floor != null) {
            problem.minimize(Problem.COST);
        }
        if (floor != null) {
            problem.floor(floor);
        }
        problem.repair(repair);
        limits.forEach((resource, limit) -> limit.attempt(
                () -> problem.limit(spelling(resource, used), keys.amount(spelling(resource, used), limit))));
        settings.limits.forEach((resource, limit) -> {
            try {
                problem.limit(spelling(resource, used), keys.resources().amount(spelling(resource, used), limit));
            } catch (InvalidInputException e) {
                root.fault("--limit " + resource + ": " + e.getMessage());
            }
        });
        tableUnits.forEach((resource, unit) -> {
            try {
                keys.resources().name(spelling(resource, used), unit);
            } catch (InvalidInputException e) {
                root.fault("the table's " + resource + " " + e.getMessage());
            }
        });
        root.optional("resourceUnits", Cursor::entries)
                .orElse(Map.of())
                .forEach((resource, unit) -> unit.attempt(() -> {
                    if (!used.contains(spelling(resource, used))) {
                        unit.warn("has no effect, because no component uses that resource");
                    }
                    return keys.resources().name(spelling(resource, used), unit.text());
                }));
        keys.resources().units().forEach(problem::resourceUnit);
    }

    private Set<String> used(List<Subsystem> subsystems) {
        Set<String> used = new LinkedHashSet<>(List.of(Problem.COST));
        for (Subsystem subsystem : subsystems) {
            subsystem.components().forEach(unit -> used.addAll(unit.resources()));
            used.addAll(subsystem.changeover().uses().keySet());
        }
        Map<String, List<String>> alike = new LinkedHashMap<>();
        used.forEach(name -> alike.computeIfAbsent(name.toLowerCase(Locale.ROOT), lower -> new ArrayList<>())
                .add(name));
        alike.values().stream()
                .filter(names -> names.size() > 1)
                .forEach(names -> root.warn("'" + String.join("' and '", names)
                        + "' differ only in letter case, and are counted as separate resources"));
        return used;
    }

    /** A limit in another letter case would otherwise limit nothing, and its design be called optimal. */
    private static String spelling(String resource, Set<String> used) {
        return used.contains(resource)
                ? resource
                : used.stream().filter(resource::equalsIgnoreCase).findFirst().orElse(resource);
    }
}
