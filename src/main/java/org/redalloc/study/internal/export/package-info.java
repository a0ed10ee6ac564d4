/** Internal: a problem as an integer program for other solvers to read. */
@NullMarked
package org.redalloc.study.internal.export;

import org.jspecify.annotations.NullMarked;
