package dev.tandem.app.internal.process;

import dev.tandem.problem.InvalidInputException;
import org.slf4j.LoggerFactory;

/** Something thrown, in words for the user. */
public record Failure(String message, int exitCode) {
    /** Describes what was thrown. The stack trace of a defect goes to the log, at level debug. */
    public static Failure of(Throwable thrown) {
        if (thrown instanceof InvalidInputException) {
            return new Failure(String.valueOf(thrown.getMessage()), ExitCode.BAD_INPUT);
        }
        if (thrown instanceof OutOfMemoryError
                && String.valueOf(thrown.getMessage()).contains("native thread")) {
            return new Failure("no thread can be started; see the limits that 'ulimit -a' shows", ExitCode.FAILURE);
        }
        if (thrown instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new Failure(
                    "out of memory in a heap of " + megabytes + " MB; allow more with TANDEM_OPTS=-Xmx<size>",
                    ExitCode.FAILURE);
        }
        LoggerFactory.getLogger(Failure.class).debug("internal error", thrown);
        return new Failure("internal error: " + thrown + " (TANDEM_LOG=debug shows where)", ExitCode.FAILURE);
    }

    /** The message, with the name of its subject in front unless it has it already. */
    public String about(String subject) {
        return message.contains(subject) ? message : subject + ": " + message;
    }
}
