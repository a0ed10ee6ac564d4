/** Internal: the compiled form of a problem, which the evaluator, the solvers and the studies share. */
@NullMarked
package org.redalloc.model.internal;

import org.jspecify.annotations.NullMarked;
