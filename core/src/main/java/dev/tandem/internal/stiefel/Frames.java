package dev.tandem.internal.stiefel;

import dev.tandem.internal.dense.Matrix;
import dev.tandem.internal.dense.SymmetricEigen;
import dev.tandem.internal.math.Vectors;
import java.util.Arrays;

/** Operations on n by p matrices stored column by column, each of order np² and with no new array of that size. */
public final class Frames {
    /** Rows are taken this many at a time, so that a block of all the columns stays in the cache. */
    private static final int BLOCK = 512;

    private static final int MOST_PASSES = 4;

    private final int n;
    private final int p;
    private final Matrix small;
    private final double[] work;

    public Frames(int rows, int columns) {
        n = rows;
        p = columns;
        small = new Matrix(p, p);
        work = new double[n * p];
    }

    public int columns() {
        return p;
    }

    /** Sets {@code product} to AᵀB. */
    public void inner(double[] a, double[] b, Matrix product) {
        double[] out = product.data();
        Arrays.fill(out, 0);
        for (int first = 0; first < n; first += BLOCK) {
            int length = Math.min(BLOCK, n - first);
            for (int j = 0; j < p; j++) {
                for (int i = 0; i < p; i++) {
                    out[i + j * p] += dot(a, first + i * n, b, first + j * n, length);
                }
            }
        }
    }

    private static double dot(double[] a, int i, double[] b, int j, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int k = 0;
        for (; k + 3 < length; k += 4) {
            s0 += a[i + k] * b[j + k];
            s1 += a[i + k + 1] * b[j + k + 1];
            s2 += a[i + k + 2] * b[j + k + 2];
            s3 += a[i + k + 3] * b[j + k + 3];
        }
        for (; k < length; k++) {
            s0 += a[i + k] * b[j + k];
        }
        return s0 + s1 + s2 + s3;
    }

    /** Adds {@code factor} A M to another matrix, for a p by p matrix M. */
    public void addProduct(double[] target, double factor, double[] a, Matrix m) {
        for (int first = 0; first < n; first += BLOCK) {
            int length = Math.min(BLOCK, n - first);
            for (int j = 0; j < p; j++) {
                int to = first + j * n;
                int i = 0;
                // Four columns at once, so that the target is read and written a quarter as often.
                for (; i + 3 < p; i += 4) {
                    double w0 = factor * m.get(i, j);
                    double w1 = factor * m.get(i + 1, j);
                    double w2 = factor * m.get(i + 2, j);
                    double w3 = factor * m.get(i + 3, j);
                    int from = first + i * n;
                    for (int k = 0; k < length; k++) {
                        int at = from + k;
                        target[to + k] += w0 * a[at] + w1 * a[at + n] + (w2 * a[at + 2 * n] + w3 * a[at + 3 * n]);
                    }
                }
                for (; i < p; i++) {
                    double weight = factor * m.get(i, j);
                    int from = first + i * n;
                    for (int k = 0; k < length; k++) {
                        target[to + k] += weight * a[from + k];
                    }
                }
            }
        }
    }

    /** Sets {@code multiplier} to Λ = −sym(YᵀG), and {@code tangent} to G + YΛ, the projection of G. */
    public void project(double[] y, double[] g, Matrix multiplier, double[] tangent) {
        inner(y, g, multiplier);
        for (int j = 0; j < p; j++) {
            for (int i = 0; i <= j; i++) {
                double mean = -(multiplier.get(i, j) + multiplier.get(j, i)) / 2;
                multiplier.set(i, j, mean);
                multiplier.set(j, i, mean);
            }
        }
        Vectors.assign(tangent, g);
        addProduct(tangent, 1, y, multiplier);
    }

    /** Projects a matrix on the tangent space at Y, in place. */
    public void project(double[] y, double[] z) {
        project(y, z, small, z);
    }

    public double tangentNorm(double[] y, double[] g) {
        project(y, g, small, work);
        return Vectors.norm(work);
    }

    /** The lower triangle of XᵀX − I, weighted so that its Euclidean norm is the whole's Frobenius norm. */
    public void defects(double[] x, double[] values) {
        int k = 0;
        for (int j = 0; j < p; j++) {
            for (int i = j; i < p; i++) {
                double product = dot(x, i * n, x, j * n, n);
                values[k++] = i == j ? product - 1 : Math.sqrt(2) * product;
            }
        }
    }

    /** ‖XᵀX − I‖. */
    public double error(double[] x) {
        Arrays.fill(small.data(), 0);
        defects(x, small.data());
        return Vectors.norm(small.data());
    }

    /**
     * Replaces X by its polar factor X (XᵀX)^(−1/2), the nearest matrix with orthonormal columns. A pass loses the
     * square of the condition number, which the next one makes good.
     *
     * @return false if the columns are dependent
     */
    public boolean orthonormalize(double[] x) {
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            inner(x, x, small);
            SymmetricEigen gram = SymmetricEigen.of(small).orElse(null);
            if (gram == null || !(gram.values()[0] > 1e-14 * gram.values()[p - 1])) {
                return false;
            }
            Matrix scaled = gram.vectors().copy();
            for (int k = 0; k < p * p; k++) {
                scaled.data()[k] /= Math.sqrt(gram.values()[k / p]);
            }
            Vectors.assign(work, x);
            Arrays.fill(x, 0);
            addProduct(x, 1, work, scaled.times(gram.vectors().transpose()));
            if (gram.values()[0] > 0.25 * gram.values()[p - 1]) {
                break;
            }
        }
        return true;
    }
}
