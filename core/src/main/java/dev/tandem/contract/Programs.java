package dev.tandem.contract;

import static dev.tandem.contract.Breach.require;
import static dev.tandem.model.Functions.exp;
import static dev.tandem.model.Functions.square;

import dev.tandem.internal.formulation.TrackedRun;
import dev.tandem.internal.wiring.Inspector;
import dev.tandem.model.Model;
import dev.tandem.model.Variable;
import dev.tandem.nlp.NonlinearProgram;
import dev.tandem.part.Options;
import dev.tandem.run.Form;
import dev.tandem.run.Monitor;
import dev.tandem.spi.Formulation;
import dev.tandem.spi.Iterate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The programs on which parts are tried. */
final class Programs {
    private Programs() {}

    /** The standard programs and the author's own, less those that the part cannot take. */
    static List<NonlinearProgram> suiting(Object part, boolean feasibleStart, List<NonlinearProgram> own) {
        double offset = feasibleStart ? 0 : 0.7;
        List<NonlinearProgram> programs = Stream.concat(
                        Stream.of(circle(offset), surfaces(offset), bounded(offset)), own.stream())
                .filter(program -> suits(part, program))
                .toList();
        require(!programs.isEmpty(), "no program at hand meets its needs; pass one that does");
        return programs;
    }

    static boolean suits(Object part, NonlinearProgram program) {
        return Inspector.needs(part).stream().allMatch(need -> need.isMetBy(program));
    }

    /** A program as phases see it, with every row c(x) = 0. */
    static Formulation formulate(NonlinearProgram program) {
        Monitor idle = new Monitor("contract", Options.DEFAULTS, List.of());
        return new TrackedRun(program, Form.EQUALITIES, idle).problem();
    }

    static Iterate copy(Iterate point) {
        Iterate copy = new Iterate(point.problem());
        copy.copyFrom(point);
        return copy;
    }

    static boolean same(Iterate a, Iterate b) {
        return Arrays.equals(a.x(), b.x()) && Arrays.equals(a.multipliers(), b.multipliers());
    }

    static NonlinearProgram circle(double offset) {
        Model model = new Model("a circle");
        Variable x = model.variable("x").start(1 + offset);
        Variable y = model.variable("y").start(-1);
        model.subjectTo(square(x).plus(square(y)).equalTo(2));
        model.minimize(x.plus(y).plus(square(x.plus(1))));
        return model.compile();
    }

    private static NonlinearProgram surfaces(double offset) {
        Model model = new Model("two surfaces");
        Variable x = model.variable("x").start(1);
        Variable y = model.variable("y").start(Math.E - 1 + offset);
        Variable z = model.variable("z").start(Math.E - offset);
        model.subjectTo(y.equalTo(exp(x).minus(x)));
        model.subjectTo(z.equalTo(square(x).plus(y)));
        model.minimize(y.plus(square(z)));
        return model.compile();
    }

    /** Both the shortest way to feasibility and the way downhill meet the bound. */
    private static NonlinearProgram bounded(double offset) {
        Model model = new Model("a curve with a bound");
        Variable x = model.variable("x").between(0, 2).start(0.05);
        Variable y = model.variable("y").start(Math.exp(0.05) - offset);
        model.subjectTo(y.equalTo(exp(x)));
        model.minimize(square(x.plus(1)).plus(y));
        return model.compile();
    }

    static NonlinearProgram infeasible() {
        Model model = new Model("a program with no feasible point");
        Variable x = model.variable("x").start(1);
        Variable y = model.variable("y").start(-0.5);
        model.subjectTo(square(x).plus(square(y)).equalTo(-1));
        model.minimize(x.plus(y));
        return model.compile();
    }
}
