/** A solve in progress: its driver and what that is given, its limits and its listeners. */
@NullMarked
package dev.tandem.run;

import org.jspecify.annotations.NullMarked;
