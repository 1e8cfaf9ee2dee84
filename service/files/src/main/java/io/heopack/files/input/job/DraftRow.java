package io.heopack.files.input.job;

import io.heopack.avro.Item;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A row of a {@link JobDraft}. */
public final class DraftRow extends Sized {
    /** Holds the fields that need no scaling, and gets the others at the end. */
    public final Item item;

    public @Nullable BigDecimal penalty;
    public BigDecimal moveCost = BigDecimal.ZERO;

    public DraftRow(Amount size, Item item) {
        super(size);
        this.item = item;
    }

    public DraftRow(Amount size, long quantity, String id) {
        this(size, new Item(0L, quantity, id));
    }
}
