/** Nonlinear least squares: residuals, their linearisation, the judge of a fit, and its statistics. */
@NullMarked
package dev.tandem.internal.fit;

import org.jspecify.annotations.NullMarked;
