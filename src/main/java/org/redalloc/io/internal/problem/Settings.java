package org.redalloc.io.internal.problem;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.redalloc.io.internal.table.Correction;
import org.redalloc.io.internal.table.TableOptions;
import org.redalloc.io.internal.tree.SourceFile;
import org.redalloc.io.internal.unit.Quantity;
import org.redalloc.model.Measure;
import org.redalloc.model.TimeUnit;
import org.redalloc.redundancy.Redundancy;

/** What the caller says in place of a file's own keys. A null or an empty map leaves the key to the file. */
public final class Settings {
    public @Nullable Measure measure;
    public @Nullable BigDecimal floor;
    public boolean maximize;
    public @Nullable String minimized;
    public boolean repair;
    public @Nullable Quantity missionTime;
    public @Nullable TimeUnit timeUnit;
    public @Nullable Quantity demand;
    public final Map<String, Quantity> limits = new LinkedHashMap<>();
    public List<Redundancy> kinds = List.of();

    /** The keys that the columns of a parts table stand for, by header. */
    public final Map<String, String> columns = new LinkedHashMap<>();

    public @Nullable String sheet;
    public @Nullable Charset encoding;
    public TableOptions.@Nullable Rows rows;
    public boolean allSheets;
    public boolean keepStruckRows;
    public boolean skipHiddenRows;

    /** Whether the problem is only to be evaluated, which needs neither a mission time nor costs. */
    public boolean evaluating;

    /** Whether a bill of materials has exactly its quantities. */
    public boolean withoutSpares;

    /** Whether a table's repair times and crews are read even though nothing is repaired. */
    public boolean keepsRepairs;

    /** Whether the rules in a row that is left out go with it. */
    boolean dropsLeftOutRules;

    public List<Correction> corrections = List.of();

    /** Gets the parts table that a problem file names. */
    public Function<Path, SourceFile> tables = SourceFile::read;

    public Settings copy() {
        Settings copy = new Settings();
        copy.measure = measure;
        copy.floor = floor;
        copy.maximize = maximize;
        copy.minimized = minimized;
        copy.repair = repair;
        copy.missionTime = missionTime;
        copy.timeUnit = timeUnit;
        copy.demand = demand;
        copy.limits.putAll(limits);
        copy.columns.putAll(columns);
        copy.sheet = sheet;
        copy.kinds = kinds;
        copy.encoding = encoding;
        copy.rows = rows;
        copy.allSheets = allSheets;
        copy.keepStruckRows = keepStruckRows;
        copy.skipHiddenRows = skipHiddenRows;
        copy.evaluating = evaluating;
        copy.withoutSpares = withoutSpares;
        copy.keepsRepairs = keepsRepairs;
        copy.dropsLeftOutRules = dropsLeftOutRules;
        copy.corrections = corrections;
        copy.tables = tables;
        return copy;
    }

    /** Names the measure, which drops what was said of the other one. */
    public void measure(Measure named) {
        if (named != measure) {
            floor = null;
            repair = false;
        }
        measure = named;
    }
}
