package dev.tandem.internal.parallel;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * Numbered tasks, shared between the caller and the daemon threads of the common pool. The caller waits only for tasks
 * that have begun, so a busy pool cannot hold it up.
 */
public abstract class Team {
    private static final int SPINS = 2000;

    private final int tasks;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final Thread caller = Thread.currentThread();

    public Team(int tasks) {
        this.tasks = tasks;
    }

    /** Does one task. No two threads have the same member number. */
    protected abstract void perform(int task, int member);

    public final void run(int threads) {
        for (int member = 1; member < Math.min(threads, tasks); member++) {
            ForkJoinPool.commonPool().execute(new Member(member));
        }
        work(0);
        for (int spin = 0; spin < SPINS && finished.get() < tasks; spin++) {
            Thread.onSpinWait();
        }
        while (finished.get() < tasks) {
            LockSupport.parkNanos(1_000_000);
        }
        if (failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.get() instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void work(int member) {
        for (int task = claimed.getAndIncrement(); task < tasks; task = claimed.getAndIncrement()) {
            try {
                perform(task, member);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
            if (finished.incrementAndGet() == tasks && member != 0) {
                LockSupport.unpark(caller);
            }
        }
    }

    private final class Member implements Runnable {
        private final int number;

        Member(int number) {
            this.number = number;
        }

        @Override
        public void run() {
            work(number);
        }
    }
}
