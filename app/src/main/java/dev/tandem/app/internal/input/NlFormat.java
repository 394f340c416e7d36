package dev.tandem.app.internal.input;

import dev.tandem.nlp.Result;
import dev.tandem.part.Option;
import dev.tandem.part.Options;
import dev.tandem.part.Range;
import dev.tandem.problem.Outcome;
import dev.tandem.problems.nl.NlModel;
import dev.tandem.problems.nl.NlOptions;
import java.nio.file.Path;
import java.util.List;

/** AMPL's .nl files, answered in .sol files. */
public final class NlFormat implements FileFormat {
    static final Option<Boolean> RELAX_INTEGRALITY =
            Option.flag("relax-integrality", false, "treats a .nl or .mod file's integer variables as continuous");
    static final Option<Integer> OBJECTIVE =
            Option.integer("objno", 1, Range.NON_NEGATIVE, "which objective of a .nl or .mod file to use; 0 is none");

    @Override
    public List<String> extensions() {
        return List.of(".nl");
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RELAX_INTEGRALITY, OBJECTIVE);
    }

    /** How the options ask for a file to be read. */
    public static NlOptions reading(Options options) {
        return new NlOptions(options.get(RELAX_INTEGRALITY), options.get(OBJECTIVE));
    }

    @Override
    public Input read(Path file, Options options) {
        NlModel model = NlModel.read(file, reading(options));
        return new Input(model.complementarities().isEmpty() ? model.program() : model, new SolFile(model));
    }

    private record SolFile(NlModel model) implements AnswerFile {
        @Override
        public void write(String message, Outcome outcome) {
            model.writeSolution(model.solutionPath(), (Result) outcome, message);
        }

        @Override
        public void writeFailure(String message) {
            model.writeFailure(model.solutionPath(), message);
        }
    }
}
