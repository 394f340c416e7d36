/** Quadratic models built from values alone, and the trust-region method that runs on them. */
@NullMarked
package dev.tandem.internal.derivativefree;

import org.jspecify.annotations.NullMarked;
