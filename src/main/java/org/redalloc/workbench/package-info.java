/** The server behind {@code redalloc open}. It calls the reader, the solver and the report, and holds no reliability logic. */
@NullMarked
package org.redalloc.workbench;

import org.jspecify.annotations.NullMarked;
