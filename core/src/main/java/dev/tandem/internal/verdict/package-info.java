/** Measures of a point that do not depend on units, for the problems that are not nonlinear programs. */
@NullMarked
package dev.tandem.internal.verdict;

import org.jspecify.annotations.NullMarked;
