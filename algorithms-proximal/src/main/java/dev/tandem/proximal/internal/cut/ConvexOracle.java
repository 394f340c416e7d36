package dev.tandem.proximal.internal.cut;

import dev.tandem.internal.convex.IntervalSearch;
import dev.tandem.internal.convex.Linearity;
import dev.tandem.internal.convex.Minorant;
import dev.tandem.internal.math.Vectors;
import dev.tandem.internal.verdict.Rounding;
import dev.tandem.internal.verdict.StartedBox;
import dev.tandem.linalg.SparsePattern;
import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.nlp.Evaluator;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.semiinfinite.ConstraintFamily;
import dev.tandem.semiinfinite.IndexedFunction;
import dev.tandem.semiinfinite.SemiInfiniteProgram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The functions of a nonsmooth or semi-infinite problem, as a source of cuts. It minimises, whatever the sense. */
public final class ConvexOracle {
    private static final int COARSE_CELLS = 500;
    private static final int FINE_CELLS = 20_014;
    private static final int MOST_PEAKS = 50;

    /**
     * What the oracle says about a point.
     *
     * @param violation the largest violation of a constraint
     *
     * @param constraints planes of the constraints that are violated, or nearly so
     */
    public record Sample(Cut objective, double violation, List<Cut> constraints) {
        public double[] x() {
            return objective.point();
        }

        public double value() {
            return objective.value();
        }

        public boolean isFinite() {
            return objective.isFinite()
                    && Double.isFinite(violation)
                    && constraints.stream().allMatch(Cut::isFinite);
        }
    }

    private final NonlinearProgram program;
    private final double weight;
    private final Evaluator evaluator;
    private final SparsePattern pattern;
    private final List<ConstraintFamily> families;
    private final List<IndexedFunction> functions;
    private final double[] lower;
    private final double[] upper;
    private final double[] rowLower;
    private final double[] rowUpper;
    private final double[] rows;
    private final double[] jacobian;
    private final boolean[] affine;
    private int cells = COARSE_CELLS;
    private long evaluations;

    private ConvexOracle(NonlinearProgram program, List<ConstraintFamily> families, double weight) {
        this.program = program;
        this.families = families;
        this.weight = weight;
        functions = families.stream().map(ConstraintFamily::newFunction).toList();
        evaluator = program.newEvaluator();
        pattern = evaluator.jacobianPattern();
        lower = program.lower();
        upper = program.upper();
        rowLower = program.rowLower();
        rowUpper = program.rowUpper();
        rows = new double[program.rows()];
        jacobian = new double[pattern.size()];
        affine = Linearity.affineRows(program);
    }

    public static ConvexOracle of(ConstrainedProblem<?> problem) {
        return new ConvexOracle(
                problem.program(),
                problem instanceof SemiInfiniteProgram infinite ? infinite.families() : List.of(),
                problem.program().sense().sign());
    }

    /** A program's constraints, with the objective 0. */
    public static ConvexOracle ofSet(NonlinearProgram program) {
        return new ConvexOracle(program, List.of(), 0);
    }

    public NonlinearProgram program() {
        return program;
    }

    public List<ConstraintFamily> families() {
        return families;
    }

    public long evaluations() {
        return evaluations;
    }

    /** From now on the families are searched on a finer grid. Returns false if that changes nothing. */
    public boolean refine() {
        boolean changed = cells < FINE_CELLS && !families.isEmpty();
        cells = FINE_CELLS;
        return changed;
    }

    /** The bounds and the problem's own start, as the result sees them. */
    StartedBox box() {
        return new StartedBox(lower, upper, Linearity.boundedStart(program));
    }

    /** The planes at the problem's start of each curved row, and of each family at its landmarks. */
    List<Cut> typicalPlanes() {
        double[] start = Linearity.boundedStart(program);
        List<Cut> cuts = new ArrayList<>();
        evaluateRows(start);
        for (int i = 0; i < rows.length; i++) {
            if (!affine[i]) {
                cuts.add(rowCut(i, Double.isFinite(rowUpper[i]) ? 1 : -1, start));
            }
        }
        for (int k = 0; k < families.size(); k++) {
            for (double t : IntervalSearch.landmarks(
                    families.get(k).from(), families.get(k).to())) {
                cuts.add(familyCut(k, t, start, functions.get(k).value(start, t)));
            }
        }
        cuts.removeIf(cut -> !cut.isFinite());
        return cuts;
    }

    private Cut familyCut(int family, double index, double[] x, double value) {
        double[] subgradient = new double[x.length];
        functions.get(family).subgradient(x, index, subgradient);
        return Cut.ofFamily(rows.length + family, index, x, value, subgradient);
    }

    /** Whether the result would bear out that the problem is unbounded, given a point that has run away. */
    boolean isUnboundedBeyond(double[] x) {
        return new Minorant(program, evaluator, x).provesUnboundedness(point -> {
            List<Cut> peaks = new ArrayList<>();
            for (int k = 0; k < families.size(); k++) {
                addPeaks(k, point, peaks);
            }
            return peaks.stream()
                    .map(cut -> new Minorant.Constraint(cut.value(), cut.subgradient(x.length)))
                    .toList();
        });
    }

    public void clamp(double[] x) {
        Vectors.project(x, lower, upper);
    }

    /** The objective's plane at a point within the bounds, which it keeps. */
    public Cut objective(double[] x) {
        double[] subgradient = new double[x.length];
        if (weight == 0) {
            return Cut.ofObjective(x, 0, subgradient);
        }
        evaluations++;
        double value = weight * evaluator.objective(x);
        evaluator.gradient(x, subgradient);
        Vectors.scale(subgradient, weight);
        return Cut.ofObjective(x, value, subgradient);
    }

    /** The variables' bounds. */
    public List<Cut> bounds() {
        List<Cut> cuts = new ArrayList<>();
        for (int j = 0; j < lower.length; j++) {
            if (Double.isFinite(lower[j])) {
                cuts.add(Cut.ofBound(j, -1, lower[j]));
            }
            if (Double.isFinite(upper[j])) {
                cuts.add(Cut.ofBound(j, 1, upper[j]));
            }
        }
        return cuts;
    }

    /** Both sides of each affine row, or of each equality alone. */
    public List<Cut> affineRows(double[] x, boolean equalitiesOnly) {
        evaluateRows(x);
        List<Cut> cuts = new ArrayList<>();
        for (int i = 0; i < rows.length; i++) {
            for (int side = -1; side <= 1 && affine[i]; side += 2) {
                if (Double.isFinite(bound(i, side)) && (!equalitiesOnly || rowLower[i] == rowUpper[i])) {
                    cuts.add(rowCut(i, side, x));
                }
            }
        }
        return cuts;
    }

    private void evaluateRows(double[] x) {
        evaluator.constraints(x, rows);
        evaluator.jacobian(x, jacobian);
    }

    private double bound(int row, int side) {
        return side > 0 ? rowUpper[row] : rowLower[row];
    }

    private Cut rowCut(int row, int side, double[] x) {
        int start = pattern.start(row);
        int[] columns = new int[pattern.end(row) - start];
        double[] normal = new double[columns.length];
        Arrays.setAll(columns, k -> pattern.column(start + k));
        Arrays.setAll(normal, k -> side * jacobian[start + k]);
        return Cut.ofRow(row, side, x, side * (rows[row] - bound(row, side)), columns, normal);
    }

    /** Evaluates everything at a point within the bounds, which the sample keeps. */
    public Sample sample(double[] x) {
        List<Cut> cuts = new ArrayList<>();
        evaluateRows(x);
        double violation = 0;

        for (int i = 0; i < rows.length; i++) {
            int side = rows[i] > rowUpper[i] ? 1 : -1;
            if (!(rows[i] >= rowLower[i] && rows[i] <= rowUpper[i])) {
                Cut cut = rowCut(i, side, x);

                // An affine row has its plane already, and misses it only by rounding.
                if (!(affine[i] && cut.value() < Rounding.SHARE * cut.sizeAt(x))) {
                    cuts.add(cut);
                }
            }
        }
        for (int k = 0; k < families.size(); k++) {
            addPeaks(k, x, cuts);
        }
        for (Cut cut : cuts) {
            violation = Math.max(violation, cut.value());
        }
        return new Sample(objective(x), violation, cuts);
    }

    /** The highest peak gives a cut even where it is not violated, so that the model learns of the family early. */
    private void addPeaks(int family, double[] x, List<Cut> cuts) {
        IndexedFunction g = functions.get(family);
        ConstraintFamily range = families.get(family);
        List<IntervalSearch.Peak> peaks = IntervalSearch.peaks(t -> g.value(x, t), range.from(), range.to(), cells);
        for (int k = 0;
                k < Math.min(peaks.size(), MOST_PEAKS)
                        && (k == 0 || peaks.get(k).value() > 0);
                k++) {
            cuts.add(familyCut(family, peaks.get(k).index(), x, peaks.get(k).value()));
        }
    }
}
