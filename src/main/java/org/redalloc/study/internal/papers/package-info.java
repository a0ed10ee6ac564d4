/** Internal: the published results, computed again. */
@NullMarked
package org.redalloc.study.internal.papers;

import org.jspecify.annotations.NullMarked;
