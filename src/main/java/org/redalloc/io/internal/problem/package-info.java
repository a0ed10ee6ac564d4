/** Internal: the readers that turn a tree into a problem or a design. */
@NullMarked
package org.redalloc.io.internal.problem;

import org.jspecify.annotations.NullMarked;
