/** The sizes that a program's own data give its variables, its rows and its objective. */
@NullMarked
package dev.tandem.internal.units;

import org.jspecify.annotations.NullMarked;
