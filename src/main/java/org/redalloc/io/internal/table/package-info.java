/** Internal: parts tables, from delimited text or a workbook to a tree. */
@NullMarked
package org.redalloc.io.internal.table;

import org.jspecify.annotations.NullMarked;
