package org.redalloc.io.internal.problem;

import java.nio.charset.Charset;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.redalloc.InvalidInputException;
import org.redalloc.io.internal.table.TableOptions;
import org.redalloc.io.internal.tree.Cursor;
import org.redalloc.io.internal.tree.SourceFile;

/** The keys and options that say how a parts table is to be read. */
public record TableKeys(Cursor root, Settings settings) {
    public static final List<String> NAMES =
            List.of("sheet", "columns", "keepStruckRows", "skipHiddenRows", "rows", "encoding", "allSheets");

    /** Refuses these keys in a file that names no table, and warns of the options. */
    void requireNone() {
        NAMES.forEach(key -> root.optional(key, value -> {
            throw new InvalidInputException("applies to a parts table, but the file names none in 'parts'");
        }));
        if (settings.rows != null
                || settings.allSheets
                || settings.sheet != null
                || !settings.columns.isEmpty()
                || settings.keepStruckRows
                || settings.skipHiddenRows) {
            root.warn("the options for a parts table have no effect, because the file names none in 'parts'");
        }
    }

    @Nullable
    Charset encoding() {
        Optional<Charset> own = root.optional("encoding", value -> SourceFile.encoding(value.text()));
        return settings.encoding != null ? settings.encoding : own.orElse(null);
    }

    private boolean isOn(String key, boolean byOption) {
        return root.optional(key, Cursor::flag).orElse(false) || byOption;
    }

    TableOptions options(GoalReader goal) {
        Map<String, String> columns = new LinkedHashMap<>();
        root.optional("columns", Cursor::entries)
                .ifPresent(entries -> entries.forEach(
                        (header, key) -> key.attempt(key::text).ifPresent(text -> columns.put(header, text))));
        columns.putAll(settings.columns);
        Optional<String> sheet = root.optional("sheet", Cursor::text);
        Optional<TableOptions.Rows> rows = root.optional("rows", value -> TableOptions.Rows.named(value.word()));
        List<Cursor> subsystems = root.optional("subsystems", Cursor::items).orElse(List.of());
        boolean hasDemand = settings.demand != null
                || root.has("demand")
                || subsystems.stream().anyMatch(item -> item.has("demand"));
        boolean hasCapacities = subsystems.stream()
                .flatMap(item -> item.optional("components", Cursor::items).orElse(List.of()).stream())
                .anyMatch(item -> item.has("capacity"));
        Set<TableOptions.Flag> flags = EnumSet.noneOf(TableOptions.Flag.class);
        Map.of(
                        TableOptions.Flag.ALL_SHEETS,
                        isOn("allSheets", settings.allSheets),
                        TableOptions.Flag.KEEP_STRUCK_ROWS,
                        isOn("keepStruckRows", settings.keepStruckRows),
                        TableOptions.Flag.SKIP_HIDDEN_ROWS,
                        isOn("skipHiddenRows", settings.skipHiddenRows),
                        TableOptions.Flag.WITHOUT_SPARES,
                        settings.withoutSpares,
                        TableOptions.Flag.DROPS_LEFT_OUT_RULES,
                        settings.dropsLeftOutRules,
                        TableOptions.Flag.NEEDS_COSTS,
                        goal.needsCosts(),
                        TableOptions.Flag.REPAIRS,
                        goal.repairs() || settings.keepsRepairs,
                        TableOptions.Flag.LONG_RUN,
                        goal.measure().isLongRun() || (settings.keepsRepairs && !goal.repairs()),
                        TableOptions.Flag.HAS_DEMAND,
                        hasDemand,
                        TableOptions.Flag.HAS_CAPACITIES,
                        hasCapacities)
                .forEach((flag, isOn) -> flags.addAll(isOn ? Set.of(flag) : Set.of()));
        return new TableOptions(
                columns,
                Optional.ofNullable(settings.sheet).or(() -> sheet),
                Optional.ofNullable(settings.rows).or(() -> rows),
                goal.resources(),
                flags,
                settings.corrections);
    }
}
