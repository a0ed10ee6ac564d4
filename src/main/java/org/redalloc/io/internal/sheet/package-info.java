/** Delimited text and workbooks as grids of cells. Nothing here knows what the cells mean. */
@NullMarked
package org.redalloc.io.internal.sheet;

import org.jspecify.annotations.NullMarked;
