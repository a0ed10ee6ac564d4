/** What the report says, gathered for its templates. */
@NullMarked
package org.redalloc.report.internal.page;

import org.jspecify.annotations.NullMarked;
