/** Internal: option tables as a mixed-integer linear program. */
@NullMarked
package org.redalloc.solver.program;

import org.jspecify.annotations.NullMarked;
