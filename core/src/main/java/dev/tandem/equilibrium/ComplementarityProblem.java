package dev.tandem.equilibrium;

import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.VectorFunction;
import dev.tandem.problem.Problem;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A mixed complementarity problem: find lower ≤ x ≤ upper such that each Fᵢ(x) is at least 0 where xᵢ is at its lower
 * bound, at most 0 where it is at its upper bound, and 0 in between. With the default bounds this is the nonlinear
 * complementarity problem 0 ≤ x ⊥ F(x) ≥ 0; a free variable makes its Fᵢ an equation.
 *
 * <pre>{@code
 * ComplementarityProblem problem = ComplementarityProblem.builder(2, (x, f) -> {
 *             f[0] = x[0] * x[0] + x[1] - 4;
 *             f[1] = x[0] + x[1] + 1;
 *         })
 *         .start(1, 1)
 *         .build();
 * }</pre>
 *
 * <p>Immutable. F is evaluated only within the bounds. Methods that return an array return a copy.
 */
public final class ComplementarityProblem implements Problem<ComplementarityResult> {
    private final String name;
    private final Box box;
    private final BitSet equations;
    private final Supplier<Mapping> mappings;
    private final boolean hasPattern;

    ComplementarityProblem(String name, Box box, BitSet equations, Supplier<Mapping> mappings, boolean hasPattern) {
        this.name = name;
        this.box = box;
        this.equations = equations;
        this.mappings = mappings;
        this.hasPattern = hasPattern;
    }

    /** Starts a problem with x ≥ 0 that starts at 0. Without a Jacobian, finite differences give it if needed. */
    public static Builder builder(int size, VectorFunction function) {
        return new Builder(size, function);
    }

    @Override
    public String name() {
        return name;
    }

    public int size() {
        return box.size();
    }

    public double[] lower() {
        return box.lower().clone();
    }

    public double[] upper() {
        return box.upper().clone();
    }

    /** The starting point, moved within the bounds. */
    public double[] start() {
        return box.project(box.start());
    }

    /** Whether Fᵢ must be 0 even at a bound, as a model's equality must. The bounds then only confine xᵢ. */
    public boolean isEquation(int index) {
        return equations.get(index);
    }

    public String variableName(int index) {
        return box.names().apply(index);
    }

    /** F and its Jacobian, for one solve. */
    public Mapping newMapping() {
        return mappings.get();
    }

    /** The natural residual ‖x − P(x − F)‖∞, where P projects on the bounds; for an NCP, ‖min(x, F)‖∞. */
    public double naturalResidual(double[] x, double[] f) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, residual(i, x[i], f[i]));
        }
        return largest;
    }

    /** One component of the natural residual. */
    private double residual(int i, double x, double f) {
        if (!Double.isFinite(f)) {
            return Double.NaN;
        }
        double distance = f > 0 ? x - box.lower()[i] : box.upper()[i] - x;
        return equations.get(i) ? Math.abs(f) : Math.min(Math.abs(f), Math.abs(distance));
    }

    Box box() {
        return box;
    }

    /** Whether the user has stated the Jacobian or its pattern. If not, it may be too large to store densely. */
    boolean hasPattern() {
        return hasPattern;
    }

    /** Collects a problem's data. Arrays are copied as they are given. */
    public static final class Builder {
        private final VectorFunction function;
        private String name = "problem";
        private Box box;
        private @Nullable VectorFunction jacobian;
        private int @Nullable [][] entries;

        private Builder(int size, VectorFunction function) {
            this.function = function;
            box = Box.nonnegative(size);
        }

        public Builder name(String name) {
            this.name = name;
            return this;
        }

        /** Use infinities for missing bounds. */
        public Builder bounds(double[] lower, double[] upper) {
            box = box.withBounds(lower, upper);
            return this;
        }

        public Builder start(double... start) {
            box = box.withStart(start);
            return this;
        }

        /** A dense Jacobian: the derivative of Fᵢ in xⱼ goes to {@code output[i * size + j]}. */
        public Builder jacobian(VectorFunction jacobian) {
            this.jacobian = jacobian;
            entries = null;
            return this;
        }

        /** A sparse Jacobian: {@code output[k]} is the entry at {@code (rows[k], columns[k])}. Repeats are summed. */
        public Builder jacobian(int[] rows, int[] columns, VectorFunction jacobian) {
            jacobianPattern(rows, columns);
            this.jacobian = jacobian;
            return this;
        }

        /** Where the Jacobian can be nonzero, so that finite differences are few and the matrix stays sparse. */
        public Builder jacobianPattern(int[] rows, int[] columns) {
            SparsePattern.of(box.size(), box.size(), rows, columns); // refuses bad positions now
            jacobian = null;
            entries = new int[][] {rows.clone(), columns.clone()};
            return this;
        }

        public ComplementarityProblem build() {
            int size = box.size();
            VectorFunction given = function;
            Callbacks rows = box.statement().constraints(new double[size], new double[size], given);
            if (entries != null && jacobian != null) {
                rows.jacobian(entries[0], entries[1], jacobian);
            } else if (entries != null) {
                rows.jacobianPattern(entries[0], entries[1]);
            } else if (jacobian != null) {
                rows.jacobian(jacobian);
            }
            Supplier<Mapping> mappings =
                    () -> new CallbackMapping(size, given, () -> rows.build().newEvaluator());
            return new ComplementarityProblem(name, box, new BitSet(), mappings, jacobian != null || entries != null);
        }
    }
}
