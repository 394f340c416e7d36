/** The judges of convex and monotone problems, a test of linearity, and the search of an interval. */
@NullMarked
package dev.tandem.internal.convex;

import org.jspecify.annotations.NullMarked;
