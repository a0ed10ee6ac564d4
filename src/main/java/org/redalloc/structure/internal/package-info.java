/** Internal: the layered decision diagram, and the compiler that turns any structure into one. */
@NullMarked
package org.redalloc.structure.internal;

import org.jspecify.annotations.NullMarked;
