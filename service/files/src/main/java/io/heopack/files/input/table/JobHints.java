package io.heopack.files.input.table;

import java.util.List;
import java.util.Set;

/**
 * What is known of a job before its items are read.
 *
 * @param capacity the largest, if it is a bare number; else 0
 * @param dimension of the capacity's unit; empty if it has none
 * @param resources the further resources, each of which is a column of the items
 * @param binColumns those of the table of bin types, if there is one
 */
public record JobHints(
        double capacity,
        String dimension,
        boolean hasKerf,
        boolean packsWhatFits,
        Set<String> resources,
        List<Column> binColumns) {}
