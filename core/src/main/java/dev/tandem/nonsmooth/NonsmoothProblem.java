package dev.tandem.nonsmooth;

import dev.tandem.model.Expression;
import dev.tandem.model.Model;
import dev.tandem.nlp.Callbacks;
import dev.tandem.nlp.ConstrainedProblem;
import dev.tandem.nlp.Derivatives;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.problem.InvalidInputException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimise a convex function, or maximise a concave one, over a convex set. Neither the objective nor the constraints
 * need be differentiable: what the program calls a gradient is any subgradient. Immutable.
 *
 * <pre>{@code
 * Model model = new Model();
 * Variable x = model.variable("x");
 * model.minimize(max(square(x), abs(x.minus(1))));
 * NonsmoothResult result = Tandem.solve(NonsmoothProblem.of(model));
 * }</pre>
 */
public final class NonsmoothProblem implements ConstrainedProblem<NonsmoothResult> {
    private final NonlinearProgram program;
    private final @Nullable NonlinearProgram pieces;

    private NonsmoothProblem(NonlinearProgram program, @Nullable NonlinearProgram pieces) {
        this.program = program;
        this.pieces = pieces;
    }

    /** A model, as it is now, whose functions may use {@code abs}, {@code max} and {@code min}. */
    public static NonsmoothProblem of(Model model) {
        return of(model.compile());
    }

    /** A program whose first derivatives are subgradients. Finite differences are not, and are refused. */
    public static NonsmoothProblem of(NonlinearProgram program) {
        requireSubgradients(program);
        return new NonsmoothProblem(program, null);
    }

    private static void requireSubgradients(NonlinearProgram program) {
        if (program.derivatives() == Derivatives.APPROXIMATE) {
            throw new InvalidInputException(program.name() + " must supply subgradients of its objective and "
                    + "constraints: finite differences are wrong at a kink");
        }
    }

    /** Minimises a function of free variables. */
    public static NonsmoothProblem minimize(SubgradientOracle objective, double... start) {
        return minimize(
                objective, Callbacks.minimize(start.length, x -> 0).start(start).build());
    }

    /** Minimises a function over the feasible set of a program, whose own objective plays no part. */
    public static NonsmoothProblem minimize(SubgradientOracle objective, NonlinearProgram set) {
        if (set.rows() > 0) {
            requireSubgradients(set);
        }
        return of(OracleEvaluator.program(objective, set));
    }

    /** Minimises the largest of some smooth convex functions, over the feasible set of a model without an objective. */
    public static NonsmoothProblem minimax(Model set, List<? extends Expression> pieces) {
        if (pieces.isEmpty() || !set.objective().isConstant()) {
            throw new InvalidInputException(
                    "a minimax problem needs at least one piece, and no other objective: " + set.name());
        }
        NonlinearProgram compiled = set.compileFunctions(pieces);
        return new NonsmoothProblem(OracleEvaluator.largestRow(compiled, set.compile()), compiled);
    }

    /** The same problem with a name for logs and messages. */
    public NonsmoothProblem named(String name) {
        return new NonsmoothProblem(program.toBuilder().name(name).build(), pieces);
    }

    /** The same problem from another start, which need not be feasible. */
    public NonsmoothProblem withStart(double... start) {
        return new NonsmoothProblem(program.toBuilder().start(start).build(), pieces);
    }

    @Override
    public NonlinearProgram program() {
        return program;
    }

    /** For a minimax problem, a program whose rows are the pieces. */
    public Optional<NonlinearProgram> pieces() {
        return Optional.ofNullable(pieces);
    }
}
