package dev.tandem.internal.parts;

import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.spi.RadiusRule;

/** Follows the step's length, and grows only where the model predicted well (Conn, Gould and Toint, 2000). */
public final class RatioRadius implements RadiusRule {
    static final Option<Double> GOOD_RATIO =
            Option.real("good-ratio", 0.75, Range.FRACTION, "least share of the predicted decrease that earns growth");
    static final Option<Double> GROWTH =
            Option.real("growth", 2, Range.above(1), "radius after a good step, as a multiple of its length");
    static final Option<Double> SHRINK = Option.real(
            "shrink", 0.25, Range.closed(0.1, 0.9), "radius after a rejected step, as a multiple of its length");

    private final double goodRatio;
    private final double growth;
    private final double shrink;

    public RatioRadius(Options options) {
        goodRatio = options.get(GOOD_RATIO);
        growth = options.get(GROWTH);
        shrink = options.get(SHRINK);
    }

    @Override
    public double accepted(double radius, double stepLength, double ratio) {
        return ratio >= goodRatio ? Math.max(radius, growth * stepLength) : radius;
    }

    @Override
    public double rejected(double radius, double stepLength) {
        return shrink * Math.min(radius, stepLength);
    }
}
