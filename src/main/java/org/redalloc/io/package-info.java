/** Reading problems and designs, and writing results. Files are UTF-8 on output, whatever the locale. */
@NullMarked
package org.redalloc.io;

import org.jspecify.annotations.NullMarked;
