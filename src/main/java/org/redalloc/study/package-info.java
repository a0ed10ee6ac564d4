/** The answers around an optimum: importance, advice, the cost and reliability frontier, comparisons and sweeps. */
@NullMarked
package org.redalloc.study;

import org.jspecify.annotations.NullMarked;
