/** Internal: the reliability of one group of units. {@link org.redalloc.redundancy.internal.Group} is the way in. */
@NullMarked
package org.redalloc.redundancy.internal;

import org.jspecify.annotations.NullMarked;
