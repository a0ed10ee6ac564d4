/** How one unit fails: the lifetime laws, and a probability that keeps both of its tails exact. */
@NullMarked
package org.redalloc.lifetime;

import org.jspecify.annotations.NullMarked;
