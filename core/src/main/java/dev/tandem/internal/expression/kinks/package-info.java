/** Restates {@code abs}, {@code min} and {@code max} in convex position with further variables and rows. */
@NullMarked
package dev.tandem.internal.expression.kinks;

import org.jspecify.annotations.NullMarked;
