package io.heopack.files.input.job;

import io.heopack.avro.Family;
import io.heopack.files.units.Amount;
import java.math.BigDecimal;

/** A family of a {@link JobDraft} that has a set-up or stays together. */
public final class DraftFamily {
    /** Holds the fields that need no scaling, and gets the others at the end. */
    public final Family family;

    public Amount setupSize = Amount.ZERO;
    public BigDecimal setupCost = BigDecimal.ZERO;

    public DraftFamily(String name) {
        family = new Family(name, 0L, 0L, false);
    }
}
