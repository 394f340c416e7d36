package dev.tandem.run;

import dev.tandem.part.Option;
import dev.tandem.part.Range;
import java.util.List;

/** The options that every recipe takes and every part can read. */
public final class CommonOptions {
    public static final Option<Double> TOLERANCE =
            Option.real("tolerance", 1e-8, Range.POSITIVE, "largest residual of an optimal point");
    public static final Option<Double> ACCEPTABLE_TOLERANCE = Option.real(
            "acceptable-tolerance", 1e-6, Range.POSITIVE, "largest residual of a usable point when the run stalls");
    public static final Option<Integer> MAX_ITER =
            Option.integer("max-iter", 3000, Range.NON_NEGATIVE, "most iterations");
    public static final Option<Double> MAX_TIME = Option.real(
            "max-time", Double.POSITIVE_INFINITY, Range.closed(0, Double.POSITIVE_INFINITY), "most seconds");
    public static final Option<Double> MAX_EVALUATIONS = Option.real(
            "max-evaluations",
            Double.POSITIVE_INFINITY,
            Range.closed(1, Double.POSITIVE_INFINITY),
            "most evaluations of the objective, and of the constraints");
    public static final Option<Integer> THREADS =
            Option.integer("threads", 0, Range.closed(0, 1024), "threads for one solve; 0 is one for each processor");
    public static final Option<Boolean> RESTATE_KINKS = Option.flag(
            "restate-kinks", true, "replace abs, min and max in convex position by further variables and constraints");

    public static final List<Option<?>> ALL =
            List.of(TOLERANCE, ACCEPTABLE_TOLERANCE, MAX_ITER, MAX_TIME, MAX_EVALUATIONS, THREADS, RESTATE_KINKS);

    private CommonOptions() {}
}
