/**
 * Internal: the search for networks whose links are optional. {@link org.redalloc.solver.network.NetworkSearch} is the
 * way in.
 */
@NullMarked
package org.redalloc.solver.network;

import org.jspecify.annotations.NullMarked;
