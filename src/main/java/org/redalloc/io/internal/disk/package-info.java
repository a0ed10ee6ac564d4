/** Internal: files that are written whole or not at all. */
@NullMarked
package org.redalloc.io.internal.disk;

import org.jspecify.annotations.NullMarked;
