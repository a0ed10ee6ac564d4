/** Internal: each subsystem's undominated options, listed as deep as the answer needs. */
@NullMarked
package org.redalloc.solver.tables;

import org.jspecify.annotations.NullMarked;
