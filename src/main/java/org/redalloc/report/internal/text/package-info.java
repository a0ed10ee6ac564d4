/** Numbers and inputs in the words of the report. */
@NullMarked
package org.redalloc.report.internal.text;

import org.jspecify.annotations.NullMarked;
