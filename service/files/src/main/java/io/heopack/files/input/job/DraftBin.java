package io.heopack.files.input.job;

import io.heopack.avro.BinType;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A bin type of a {@link JobDraft}. */
public final class DraftBin extends Sized {
    /** Holds the fields that need no scaling, and gets the others at the end. */
    public final BinType type;

    public @Nullable BigDecimal cost;
    public Amount trim = Amount.ZERO;

    public DraftBin(Amount capacity, BinType type) {
        super(capacity);
        this.type = type;
    }

    public DraftBin(Amount capacity) {
        this(capacity, BinType.newBuilder().setCapacity(0).build());
    }

    DraftBin copy() {
        DraftBin copy = new DraftBin(size, BinType.newBuilder(type).build());
        copy.resources = resources;
        copy.cost = cost;
        copy.trim = trim;
        return copy;
    }
}
