/** The count of evaluations that {@code max-evaluations} limits. */
@NullMarked
package dev.tandem.internal.budget;

import org.jspecify.annotations.NullMarked;
