/** A nonlinear program as plain arrays and functions, for the code that judges it and infers its units. */
@NullMarked
package dev.tandem.internal.program;

import org.jspecify.annotations.NullMarked;
