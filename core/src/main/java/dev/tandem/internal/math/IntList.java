package dev.tandem.internal.math;

import java.util.Arrays;

/** A growing list of ints, which also serves as a stack. */
public final class IntList {
    private int[] items = new int[8];
    private int size;

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, grown(size));
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int pop() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    /** Drops the items from {@code newSize} on. */
    public void truncate(int newSize) {
        size = newSize;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    /** The capacity that follows a full one. */
    public static int grown(int capacity) {
        int limit = Integer.MAX_VALUE - 8;
        if (capacity >= limit) {
            throw new OutOfMemoryError("an array would need more than " + limit + " entries");
        }
        return (int) Math.min(limit, capacity + 8L + (capacity < 1 << 20 ? capacity : capacity >> 1));
    }
}
