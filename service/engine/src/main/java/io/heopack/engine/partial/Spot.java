package io.heopack.engine.partial;

/** The pieces of one row in one bin that holds pieces. */
public record Spot(int type, int row) {}
