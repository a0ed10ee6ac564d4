/**
 * A problem, a design for it, and the one evaluator that judges a design. Everything here is immutable.
 *
 * <p>The builders mirror the problem file key for key. They are builders rather than records so that a key can be
 * added without breaking a program.
 */
@NullMarked
package org.redalloc.model;

import org.jspecify.annotations.NullMarked;
