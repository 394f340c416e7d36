/** Decides what a point of a nonlinear program is, by tests that no change of units affects. */
@NullMarked
package dev.tandem.internal.judge;

import org.jspecify.annotations.NullMarked;
