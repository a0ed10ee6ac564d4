/** Internal: parsers that remember where each value stood, and the readers that turn their trees into problems. */
@NullMarked
package org.redalloc.io.internal;

import org.jspecify.annotations.NullMarked;
