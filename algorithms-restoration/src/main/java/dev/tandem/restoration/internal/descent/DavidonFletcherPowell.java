package dev.tandem.restoration.internal.descent;

import dev.tandem.box.BoxFunction;
import dev.tandem.internal.box.DescentModel;
import dev.tandem.internal.math.Vectors;
import dev.tandem.part.Collaborator;
import dev.tandem.part.Need;
import dev.tandem.part.Options;
import dev.tandem.restoration.internal.subproblem.DenseModels;
import dev.tandem.spi.LineSearch;
import java.util.Arrays;

/** The variable metric method: d = −Ag, with A ← A + ssᵀ / sᵀy − AyyᵀA / yᵀAy from A = I. */
public final class DavidonFletcherPowell extends ModelMinimizer {
    static final Need FEW_VARIABLES = DenseModels.FEW_VARIABLES;

    public DavidonFletcherPowell(
            Options options, @Collaborator(value = "quasilinearization-search", prefix = "box") LineSearch search) {
        super(options, search);
    }

    @Override
    DescentModel model(BoxFunction function) {
        return new Model(function.lower().length);
    }

    private static final class Model implements DescentModel {
        private final double[][] inverse;
        private final double[] lastX;
        private final double[] lastGradient;
        private final double[] lastFree;
        private final double[] image;
        private boolean started;

        Model(int n) {
            inverse = new double[n][n];
            lastX = new double[n];
            lastGradient = new double[n];
            lastFree = new double[n];
            image = new double[n];
        }

        @Override
        public boolean direction(double[] x, double[] gradient, double[] free, double[] step) {
            if (started && Arrays.equals(free, lastFree)) {
                for (int j = 0; j < x.length; j++) {
                    lastX[j] = free[j] * (x[j] - lastX[j]);
                    lastGradient[j] = gradient[j] - lastGradient[j];
                }
                DenseModels.secantUpdate(inverse, lastGradient, lastX, image);
            } else {
                // The matrix belongs to one face of the box.
                for (int j = 0; j < x.length; j++) {
                    Arrays.fill(inverse[j], 0);
                    inverse[j][j] = free[j];
                }
            }
            started = true;
            Vectors.assign(lastX, x);
            Vectors.assign(lastGradient, gradient);
            Vectors.assign(lastFree, free);
            Arrays.setAll(step, j -> -Vectors.dot(inverse[j], gradient));
            return true;
        }

        @Override
        public void forget() {
            started = false;
        }
    }
}
