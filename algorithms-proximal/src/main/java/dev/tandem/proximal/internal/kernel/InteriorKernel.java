package dev.tandem.proximal.internal.kernel;

import dev.tandem.internal.convex.Linearity;
import dev.tandem.part.Need;
import dev.tandem.proximal.DistanceKernel;

/** A kernel on the slacks, whose sum is convex only if they are affine. */
abstract class InteriorKernel implements DistanceKernel {
    static final Need LINEAR = Linearity.POLYHEDRON;
}
