package io.heopack.files.input.job;

import io.heopack.files.input.text.Cell;
import io.heopack.files.units.Amount;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All amounts of a draft's size, or with a {@code resource} those of that. Only the size has a kerf and losses. */
record Amounts(JobDraft draft, @Nullable String resource) {
    /** The losses are the trims, the set-ups, the shortest offcut, and the load that is even enough. */
    enum Kind {
        PIECE,
        BIN,
        KERF,
        LOSS
    }

    /** For a message. */
    String name() {
        return resource == null ? "size" : Cell.quoted(resource);
    }

    Stream<Amount> of(Kind kind) {
        return switch (kind) {
            case PIECE -> draft.rows.stream().map(row -> row.amountOf(resource));
            case BIN -> draft.bins.stream().map(bin -> bin.amountOf(resource));
            case KERF -> resource == null ? Stream.of(draft.kerf) : Stream.of();
            case LOSS -> resource == null ? draft.losses() : Stream.of();
        };
    }

    Stream<Amount> all() {
        return Stream.of(Kind.values()).flatMap(this::of);
    }

    void replace(Kind kind, UnaryOperator<Amount> change) {
        switch (kind) {
            case PIECE -> draft.rows.forEach(row -> row.replace(resource, change));
            case BIN -> draft.bins.forEach(bin -> bin.replace(resource, change));
            case KERF -> draft.kerf = resource == null ? change.apply(draft.kerf) : draft.kerf;
            case LOSS -> draft.replaceLosses(resource == null ? change : UnaryOperator.identity());
        }
    }

    /** Roughly, and without regard to units. */
    double largest(Kind kind) {
        return of(kind).mapToDouble(Amount::roughly).max().orElse(0);
    }

    /** The sum over all pieces. */
    double total(ToDoubleFunction<Amount> value) {
        return draft.rows.stream()
                .mapToDouble(row -> value.applyAsDouble(row.amountOf(resource)) * row.item.getQuantity())
                .sum();
    }
}
