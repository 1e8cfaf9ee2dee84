package io.heopack.engine;

/** Some pieces of the item row at position {@code row}. */
public record Pieces(int row, long quantity) {}
