/** The reliability block diagram of a design, laid out as shapes for the page to draw. */
@NullMarked
package org.redalloc.report.internal.diagram;

import org.jspecify.annotations.NullMarked;
