package dev.tandem.problems.internal.mod.data;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/**
 * Gives a recursion a fresh stack, on a thread that the caller waits for. One stack for the deepest recursion allowed
 * would take more address space than many machines grant a process, so a chain of small ones grows as it is needed.
 */
public final class DeepStack {
    /** The levels of expression that one stack is given, beside the nesting of a statement. */
    static final int LEVELS = 12_000;

    private static final long BYTES = 16L << 20;

    private DeepStack() {}

    /** Returns what the work returns, and throws what it throws. */
    public static <T> T call(Supplier<T> work) {
        try {
            return CompletableFuture.supplyAsync(work, DeepStack::start).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
        }
    }

    private static void start(Runnable work) {
        Thread thread = new Thread(null, work, "tandem-mod-reader", BYTES);
        thread.setDaemon(true);
        thread.start();
    }
}
