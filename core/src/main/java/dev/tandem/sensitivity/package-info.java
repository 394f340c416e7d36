/** How the solution of a model changes with its parameters. */
@NullMarked
package dev.tandem.sensitivity;

import org.jspecify.annotations.NullMarked;
