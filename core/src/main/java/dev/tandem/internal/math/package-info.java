/** Small helpers for numbers and arrays of them. */
@NullMarked
package dev.tandem.internal.math;

import org.jspecify.annotations.NullMarked;
