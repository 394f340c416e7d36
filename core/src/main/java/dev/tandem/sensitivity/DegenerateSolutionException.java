package dev.tandem.sensitivity;

/** A derivative was asked for that does not exist at this solution. The message says why. */
public final class DegenerateSolutionException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DegenerateSolutionException(String message) {
        super(message);
    }
}
