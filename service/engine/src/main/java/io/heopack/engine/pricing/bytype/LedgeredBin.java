package io.heopack.engine.pricing.bytype;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.rule.Ledger;

/** A bin that also keeps to a linking rule which concerns it alone. */
final class LedgeredBin extends Bin {
    private final Ledger ledger;

    LedgeredBin(Instance instance, Ledger ledger) {
        super(instance, 0);
        this.ledger = ledger;
    }

    @Override
    public int fitting(int item, long most) {
        int pieces = super.fitting(item, most);
        return pieces == 0 ? 0 : (int) Math.min(pieces, ledger.room(type(), item));
    }

    @Override
    public void change(int item, int change) {
        ledger.count(type(), item, quantityOf(item), change, 1);
        super.change(item, change);
    }
}
