package dev.tandem.internal.ldl;

import dev.tandem.internal.parallel.Team;
import org.jspecify.annotations.Nullable;

/** Applies a full panel to the rest of its front, with the kernel and the threads that suit its size. */
final class SchurUpdate {
    private static final int VECTOR_SIZE = 24;
    private static final int VECTOR_DEPTH = UpdateKernel.ALIGNMENT;
    private static final double SHARED_OPERATIONS = 2e6;

    private final PlainKernel plain = new PlainKernel();

    @Nullable
    UpdateKernel vector;

    int threads = 1;

    void apply(double[][] columns, int size, double[][] l, double[][] w, int depth) {
        if (size < VECTOR_SIZE || depth < VECTOR_DEPTH) {
            for (int j = 0; j < size; j++) {
                PlainKernel.updateColumn(columns[j], j + 1, l, w, depth, j);
            }
        } else {
            applyLarge(columns, size, l, w, depth);
        }
    }

    private void applyLarge(double[][] columns, int size, double[][] l, double[][] w, int depth) {
        long operations = (long) size * size * depth;
        UpdateKernel kernel = vector == null ? plain : vector;
        kernel.prepare(l, w, depth, size);
        if (threads == 1 || operations < SHARED_OPERATIONS) {
            kernel.update(columns, 0, size);
            return;
        }
        int width = 8 * UpdateKernel.ALIGNMENT;
        int strips = (size + width - 1) / width;
        new Team(strips) {
            @Override
            protected void perform(int task, int member) {
                int from = (strips - 1 - task) * width;
                kernel.update(columns, from, Math.min(size, from + width));
            }
        }.run(threads);
    }
}
