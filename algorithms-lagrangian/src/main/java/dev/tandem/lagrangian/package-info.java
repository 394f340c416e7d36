/** The roles of the method of multipliers, and the subproblem as those parts see it. */
@NullMarked
package dev.tandem.lagrangian;

import org.jspecify.annotations.NullMarked;
