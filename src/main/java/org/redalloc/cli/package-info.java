/** Internal: the command line, with one small class for each command. */
@NullMarked
package org.redalloc.cli;

import org.jspecify.annotations.NullMarked;
