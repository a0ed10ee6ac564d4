/** Internal: the reproductions of published results, and the integer program that is exported. */
@NullMarked
package org.redalloc.study.internal;

import org.jspecify.annotations.NullMarked;
