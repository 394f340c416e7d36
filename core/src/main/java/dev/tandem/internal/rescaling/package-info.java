/** Restates in natural units the problems that are built on a program: variational, bilevel and complementarity. */
@NullMarked
package dev.tandem.internal.rescaling;

import org.jspecify.annotations.NullMarked;
