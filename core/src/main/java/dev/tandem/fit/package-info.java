/** Nonlinear least squares and curve fitting. */
@NullMarked
package dev.tandem.fit;

import org.jspecify.annotations.NullMarked;
