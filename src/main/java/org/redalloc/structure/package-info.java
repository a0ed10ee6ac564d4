/**
 * How subsystems make a system.
 *
 * <p>{@link org.redalloc.structure.Structure} describes any system, for evaluation and optimisation. The classes whose
 * names end in {@code System} evaluate one published family each, from unit reliabilities alone and at far larger
 * sizes.
 */
@NullMarked
package org.redalloc.structure;

import org.jspecify.annotations.NullMarked;
