/** Internal: small helpers that know nothing of reliability. */
@NullMarked
package org.redalloc.internal;

import org.jspecify.annotations.NullMarked;
