/** Internal: the one model of a subsystem, {@link org.redalloc.redundancy.internal.SubsystemModel}, and its laws. */
@NullMarked
package org.redalloc.redundancy.internal;

import org.jspecify.annotations.NullMarked;
