/** Internal: how each kind of result looks as text, JSON and CSV. */
@NullMarked
package org.redalloc.io.internal.view;

import org.jspecify.annotations.NullMarked;
