/** The HTML report. */
@NullMarked
package org.redalloc.report;

import org.jspecify.annotations.NullMarked;
