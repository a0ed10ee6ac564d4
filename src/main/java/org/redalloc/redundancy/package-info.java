/** How the units of one subsystem back each other up: active, or standby behind a switch. */
@NullMarked
package org.redalloc.redundancy;

import org.jspecify.annotations.NullMarked;
