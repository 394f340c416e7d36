package dev.tandem.app.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Fits per second beside Hipparchus, both at their defaults and with exact derivatives. They must agree. */
@State(Scope.Benchmark)
public class SmallFitBenchmark {
    /** A curve, and its number of points. */
    @Param({"uptake-15", "logistic-40", "peak-100", "peaks-250"})
    public String fit;

    private FitCase data;

    @Setup
    public void sample() {
        String[] words = fit.split("-", 2);
        data = FitCase.named(words[0], Integer.parseInt(words[1]));
        if (Math.abs(data.tandem() / data.hipparchus() - 1) > 1e-8) {
            throw new IllegalStateException("the two fits of " + fit + " differ");
        }
    }

    @Benchmark
    public double tandem() {
        return data.tandem();
    }

    @Benchmark
    public double hipparchus() {
        return data.hipparchus();
    }
}
