package dev.tandem.semiinfinite;

import dev.tandem.problem.InvalidInputException;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The constraints g(x, t) ≤ 0 for every t in an interval, as a solver sees them. Immutable. */
public final class ConstraintFamily {
    private final String name;
    private final double from;
    private final double to;
    private final Supplier<IndexedFunction> functions;
    private final @Nullable LipschitzBounds bounds;

    ConstraintFamily(
            String name,
            double from,
            double to,
            Supplier<IndexedFunction> functions,
            @Nullable LipschitzBounds bounds) {
        if (!(from <= to && Double.isFinite(to - from))) {
            throw new InvalidInputException(
                    "the index of " + name + " must range over a finite interval, got [" + from + ", " + to + "]");
        }
        this.name = name;
        this.from = from;
        this.to = to;
        this.functions = functions;
        this.bounds = bounds;
    }

    ConstraintFamily withLipschitzBounds(LipschitzBounds given) {
        return new ConstraintFamily(name, from, to, functions, given);
    }

    public String name() {
        return name;
    }

    public double from() {
        return from;
    }

    public double to() {
        return to;
    }

    /** The function, for one solve. */
    public IndexedFunction newFunction() {
        return functions.get();
    }

    /** The user's Lipschitz bounds. */
    public Optional<LipschitzBounds> lipschitzBounds() {
        return Optional.ofNullable(bounds);
    }

    @Override
    public String toString() {
        return name;
    }
}
