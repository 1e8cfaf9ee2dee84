package io.heopack.engine;

import java.util.List;

/**
 * A packing that has passed {@link PackingCheck}.
 *
 * @param patterns no two are equal
 * @param unpacked the oversize rows that were left out
 */
public record Packing(long binCount, long cost, List<PackedBins> patterns, List<Pieces> unpacked) {}
