package dev.tandem.app.benchmark;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Seconds for a fit of ten parameters, as the points grow tenfold. Tandem has a heap of 512 MB. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
public class LargeFitBenchmark {
    @Param({"100000", "1000000"})
    public int points;

    private FitCase data;

    @Setup
    public void sample() {
        data = FitCase.named("peaks", points);
    }

    @Benchmark
    @Fork(jvmArgsAppend = "-Xmx512m")
    public double tandem() {
        return data.tandem();
    }

    @Benchmark
    @Fork(jvmArgsAppend = "-Xmx2g")
    public double hipparchus() {
        return data.hipparchus();
    }
}
