/** Numbers with units: times, rates, percentages and capacities, and the rules that keep them in one unit. */
@NullMarked
package org.redalloc.io.internal.unit;

import org.jspecify.annotations.NullMarked;
