package org.redalloc.structure.internal;

import java.util.List;
import java.util.function.BooleanSupplier;
import org.redalloc.internal.Deadline;
import org.redalloc.structure.Structure;

/** Compiles a structure straight to its layered {@link Diagram}. */
public final class DiagramCompiler {
    private DiagramCompiler() {}

    /**
     * Returns {@link CompiledStructure#diagram}.
     *
     * @param checkpoint called often; it may throw to abandon the work
     */
    public static Diagram compile(Structure structure, List<String> subsystems, Runnable checkpoint) {
        // The checkpoint may itself check the deadline, so it runs under the one that it was made for.
        BooleanSupplier outer = Deadline.current();
        BooleanSupplier due = () -> Deadline.replaced(outer, () -> {
            checkpoint.run();
            return false;
        });
        return Deadline.within(
                due, () -> CompiledStructure.of(structure, subsystems).diagram());
    }
}
