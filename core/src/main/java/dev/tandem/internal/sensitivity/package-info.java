/** The implicit function theorem on the optimality conditions (Fiacco, 1976), and the tests of its assumptions. */
@NullMarked
package dev.tandem.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
