package dev.tandem.contract;

import static dev.tandem.contract.Breach.require;

import dev.tandem.spi.RadiusRule;

/** Resizes small, large and infinite radii, after steps that reach them and steps that fall far short. */
final class RadiusContract {
    private RadiusContract() {}

    static void check(RadiusRule rule) {
        for (double radius : new double[] {1e-6, 1, 1e6, Double.POSITIVE_INFINITY}) {
            for (double share : new double[] {1, 1e-3}) {
                double length = share * Math.min(radius, 1e6);
                String situation = "radius " + radius + ", step " + length;
                double shrunk = rule.rejected(radius, length);
                require(
                        shrunk > 0 && shrunk <= 0.9 * radius && Double.isFinite(shrunk),
                        "a rejection must give a positive, finite radius of at most 0.9 times the last",
                        situation);
                for (double ratio : new double[] {1e-3, 0.5, 1, 10}) {
                    require(rule.accepted(radius, length, ratio) > 0, "the radius must stay positive", situation);
                }
            }
        }
    }
}
