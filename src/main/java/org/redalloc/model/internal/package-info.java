/** Internal: a problem's subsystem models joined by its structure, beneath the public types that describe it. */
@NullMarked
package org.redalloc.model.internal;

import org.jspecify.annotations.NullMarked;
