/** Fitting a formula to the columns of a file, and showing the result. */
@NullMarked
package dev.tandem.app.internal.fit;

import org.jspecify.annotations.NullMarked;
