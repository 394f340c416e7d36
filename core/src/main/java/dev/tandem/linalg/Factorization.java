package dev.tandem.linalg;

/** The factors of one matrix after another, all with one pattern. Not thread-safe. */
public interface Factorization {
    /**
     * Factors a matrix. Pivots that are zero to rounding count as zero eigenvalues; a matrix with an entry that is not
     * finite is reported as all zeros. So may one whose long factorization was ended by an interrupt of the thread.
     *
     * @param values in the order of the analysed pattern; they must stay unchanged until the last solve
     */
    Inertia factor(double[] values);

    /**
     * As {@link #factor}, for a caller that will change the matrix unless it is regular with that many negative
     * eigenvalues. The work may stop once that is ruled out, or when the matrix is so near to singular that its factors
     * would fill up. The eigenvalues not reached then count as zeros, and there is nothing to solve with.
     */
    default Inertia probe(double[] values, int negative) {
        return factor(values);
    }

    /**
     * Solves with the last matrix, refining the solution while that pays. A singular but consistent system gets one of
     * its solutions.
     *
     * @param vector the right-hand side, replaced by the solution
     * @return the backward error ‖b − Ax‖ / (‖A‖‖x‖ + ‖b‖), in the solver's own scaling of the system
     */
    double solve(double[] vector);

    /** Makes later factorizations more stable and slower. Returns false when nothing is left to tighten. */
    default boolean increaseAccuracy() {
        return false;
    }
}
