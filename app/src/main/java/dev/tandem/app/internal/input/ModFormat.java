package dev.tandem.app.internal.input;

import dev.tandem.part.Options;
import dev.tandem.problem.InvalidInputException;
import dev.tandem.problems.mod.ModFile;
import dev.tandem.problems.mod.ModOptions;
import java.nio.file.Path;
import java.util.List;

/** Models in the AMPL language, and their data. They are read under the options of .nl files. */
final class ModFormat implements FileFormat {
    private static final String MODEL = ".mod";
    private static final String SCRIPT = ".run";
    private static final String DATA = ".dat";

    static boolean takesAsData(String model, String next) {
        return (Inputs.hasExtension(model, MODEL) || Inputs.hasExtension(model, SCRIPT))
                && Inputs.hasExtension(next, DATA);
    }

    @Override
    public List<String> extensions() {
        return List.of(MODEL, SCRIPT, DATA);
    }

    @Override
    public Input read(Path file, Options options) {
        if (Inputs.hasExtension(file.toString(), DATA)) {
            throw new InvalidInputException(
                    file + ": a data file must come after its model, as in 'diet.mod diet.dat'");
        }
        return read(file, List.of(), options);
    }

    static Input read(Path file, List<Path> data, Options options) {
        ModFile read = ModFile.read(
                file, data, new ModOptions(options.get(NlFormat.RELAX_INTEGRALITY), options.get(NlFormat.OBJECTIVE)));
        return new Input(read.model(), null, read.notices());
    }
}
