/** Piecewise cubic interpolation of tables. */
@NullMarked
package dev.tandem.internal.interpolation;

import org.jspecify.annotations.NullMarked;
