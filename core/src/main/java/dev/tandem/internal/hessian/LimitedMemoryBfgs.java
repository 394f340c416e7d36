package dev.tandem.internal.hessian;

import dev.tandem.internal.math.Vectors;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Hessian;
import dev.tandem.spi.HessianModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** BFGS from the last few pairs, unrolled as σI + Σ (bbᵀ − aaᵀ) (Nocedal and Wright, 2006, section 7.2). */
public final class LimitedMemoryBfgs implements HessianModel {
    static final Option<Integer> MEMORY = Option.integer("memory", 8, Range.closed(1, 100), "secant pairs to keep");

    private final int memory;

    public LimitedMemoryBfgs(Options options) {
        memory = options.get(MEMORY);
    }

    @Override
    public boolean worksInAnyUnits() {
        return true;
    }

    @Override
    public Hessian create(Formulation problem) {
        return new Unrolled(problem, memory);
    }

    private static final class Unrolled extends SecantHessian {
        private final SparsePattern pattern;
        private final double[] diagonal;
        /** Oldest first. */
        private final List<double[]> steps = new ArrayList<>();

        private final List<double[]> changes = new ArrayList<>();
        /** b and then a, for each pair. */
        private final List<RankOne> terms = new ArrayList<>();

        private double scale = 1;
        private int pairs;

        Unrolled(Formulation problem, int memory) {
            super(problem);
            int n = problem.variables();
            int[] indices = new int[curved];
            Arrays.setAll(indices, j -> j);
            pattern = SparsePattern.of(n, n, indices, indices);
            diagonal = new double[curved];
            for (int k = 0; k < memory; k++) {
                steps.add(new double[n]);
                changes.add(new double[n]);
                terms.add(new RankOne(1, new double[n]));
                terms.add(new RankOne(-1, new double[n]));
            }
        }

        @Override
        void restart(double scale) {
            this.scale = scale;
            pairs = 0;
            unroll();
        }

        @Override
        void learn(double[] step, double[] change, double[] product, boolean damped) {
            if (pairs == steps.size()) {
                Collections.rotate(steps, -1);
                Collections.rotate(changes, -1);
                pairs--;
            }
            Vectors.assign(steps.get(pairs), step);
            Vectors.assign(changes.get(pairs++), change);
            // The geometric mean of the two Barzilai-Borwein scalings; after damping, the smaller and safer one.
            double squared = Vectors.dot(step, step);
            double estimate =
                    damped ? Vectors.dot(step, change) / squared : Math.sqrt(Vectors.dot(change, change) / squared);
            scale = Vectors.clamp(estimate, 1e-8, 1e8);
            unroll();
        }

        private void unroll() {
            Arrays.fill(diagonal, scale);
            for (RankOne term : terms) {
                Arrays.fill(term.vector(), 0);
            }
            for (int k = 0; k < pairs; k++) {
                double[] step = steps.get(k);
                double[] a = terms.get(2 * k + 1).vector();
                Vectors.addScaled(a, scale, step);
                for (RankOne earlier : terms.subList(0, 2 * k)) {
                    Vectors.addScaled(a, earlier.sign() * Vectors.dot(earlier.vector(), step), earlier.vector());
                }
                double modelled = Vectors.dot(step, a);
                Vectors.scale(a, modelled > 0 ? 1 / Math.sqrt(modelled) : 0);
                double measured = Vectors.dot(step, changes.get(k));
                Vectors.addScaled(terms.get(2 * k).vector(), 1 / Math.sqrt(measured), changes.get(k));
            }
        }

        @Override
        public SparsePattern pattern() {
            return pattern;
        }

        @Override
        public double[] values() {
            return diagonal;
        }

        @Override
        public List<RankOne> lowRank() {
            return terms;
        }
    }
}
