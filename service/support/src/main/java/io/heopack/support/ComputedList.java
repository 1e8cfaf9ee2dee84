package io.heopack.support;

import java.util.AbstractList;
import java.util.Objects;
import java.util.function.IntFunction;

/** A list that makes each entry when it is asked for, since there may be millions. */
public final class ComputedList<T> extends AbstractList<T> {
    private final int size;
    private final IntFunction<T> entry;

    public ComputedList(int size, IntFunction<T> entry) {
        this.size = size;
        this.entry = entry;
    }

    @Override
    public T get(int at) {
        return entry.apply(Objects.checkIndex(at, size));
    }

    @Override
    public int size() {
        return size;
    }
}
