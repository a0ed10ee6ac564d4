/** Internal: source files, and YAML and JSON as trees that remember where each value stood. */
@NullMarked
package org.redalloc.io.internal.tree;

import org.jspecify.annotations.NullMarked;
