/** The Levenberg-Marquardt method for nonlinear least squares. */
@NullMarked
package dev.tandem.lagrangian.internal.marquardt;

import org.jspecify.annotations.NullMarked;
