package dev.tandem.proximal.internal.cut;

import dev.tandem.nonsmooth.Linearization;
import dev.tandem.problem.StopReason;
import java.util.List;
import java.util.Optional;

/** Runs a bundle to a tolerance on its certificate, and keeps the best centre with its proof. */
public final class BundleDescent {
    /** A ray is looked for each time that the gain has grown by this factor. */
    private static final double RUNAWAY = 1e10;

    private static final int MOST_WIDENINGS = 12;

    private final ConvexOracle oracle;
    private final ProximalBundle bundle;
    private final double tolerance;
    private final int patience;
    private double[] point;
    private List<Linearization> proof = List.of();
    private double best = Double.POSITIVE_INFINITY;
    private double lowest = Double.POSITIVE_INFINITY;
    private final double startValue;
    private double gainToLookAt;
    private int idle;

    public BundleDescent(ConvexOracle oracle, double[] start, double tolerance) {
        this.oracle = oracle;
        this.tolerance = tolerance;
        bundle = new ProximalBundle(oracle, start, true);
        startValue = bundle.center().value();
        point = bundle.center().x();
        patience = 100 + 10 * start.length;
    }

    public ProximalBundle bundle() {
        return bundle;
    }

    /** Plans the next step, and says why there should be none. */
    public Optional<StopReason> plan() {
        boolean consistent = planVisibleStep();
        // The result's own search for violations is finer than that of the run so far.
        if (consistent && bundle.residual() <= tolerance && oracle.refine()) {
            bundle.resample();
            consistent = planVisibleStep();
        }
        ConvexOracle.Sample center = bundle.center();
        if (!consistent || hasRunAway(center)) {
            point = center.x();
            proof = bundle.proof();
            return Optional.of(consistent ? StopReason.DIVERGED : StopReason.INFEASIBILITY_STATIONARY);
        }
        double residual = bundle.residual();
        // Near a solution, a value that is lower only for a violation must not displace the best centre.
        boolean comparable = bundle.feasibility() <= tolerance || best > Math.sqrt(tolerance);
        boolean lower = comparable && center.value() < lowest - tolerance * bundle.worth();
        idle = residual < 0.99 * best || lower ? 0 : idle + 1;
        if (residual < best || lower) {
            best = residual;
            lowest = center.value();
            point = center.x();
            proof = bundle.proof();
        }
        if (residual <= tolerance) {
            return Optional.of(StopReason.CONVERGED);
        }
        return idle > patience ? Optional.of(StopReason.STALLED) : Optional.empty();
    }

    private boolean hasRunAway(ConvexOracle.Sample center) {
        double gain = startValue - center.value();
        if (!(gain > gainToLookAt)) {
            return false;
        }
        boolean first = gainToLookAt == 0;
        gainToLookAt = RUNAWAY * gain;
        return !first && oracle.isUnboundedBeyond(center.x());
    }

    private boolean planVisibleStep() {
        boolean consistent = bundle.plan();
        for (int k = 0; consistent && k < MOST_WIDENINGS && isTooShort(); k++) {
            bundle.widen();
            consistent = bundle.plan();
        }
        return consistent;
    }

    private boolean isTooShort() {
        return bundle.residual() > tolerance
                && bundle.feasibility() <= tolerance
                && bundle.predicted() <= Math.max(1e-3 * tolerance, 1e-14) * bundle.worth();
    }

    public double[] point() {
        return point;
    }

    public List<Linearization> proof() {
        return proof;
    }
}
