/** What the solver interface and the searches beneath it share. */
@NullMarked
package org.redalloc.solver.internal;

import org.jspecify.annotations.NullMarked;
