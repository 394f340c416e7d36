package dev.tandem.problems.internal.mod;

import dev.tandem.problems.internal.mod.data.Interpreter.Element;
import dev.tandem.problems.internal.mod.syntax.Declaration;
import dev.tandem.problems.internal.mod.syntax.Suffix;
import java.util.function.DoubleConsumer;

/** Reads the one suffix that has an effect. What is scaled by a factor has the nominal size 1 / factor. */
record NominalSizes(Script script) {
    private static final String SUFFIX = "scaling_factor";

    /** Passes on an element's nominal size, if it has one. The frame holds its subscripts. */
    void apply(Element element, Object[] frame, DoubleConsumer target) {
        Declaration factors = element.declaration().suffix(SUFFIX);
        if (factors == null) {
            return;
        }
        if (factors.isSymbolic()) {
            throw factors.place().error("the suffix " + SUFFIX + " cannot be symbolic");
        }
        double factor = script.evaluator.store().current(factors, element.key(), frame);
        if (factor == 0) {
            return; // as in AMPL, that is no value
        }
        if (!(1 / factor > 0 && Double.isFinite(1 / factor))) {
            throw factors.place()
                    .error("the " + SUFFIX + " of " + element.name() + " must be positive and finite, but is "
                            + factor);
        }
        target.accept(1 / factor);
    }

    /** Says which other suffixes were meant for the solver. */
    void noteOtherSuffixes() {
        for (Suffix suffix : script.scope.suffixes()) {
            if (suffix.forSolver() && !suffix.name().equals(SUFFIX)) {
                script.notices.add(suffix.place(), "the suffix " + suffix.name() + " has no effect on the solve");
            }
        }
    }
}
