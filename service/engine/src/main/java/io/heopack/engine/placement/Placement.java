package io.heopack.engine.placement;

import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.model.Volumes;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.rule.Ledgers;
import io.heopack.engine.support.IndexSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The general mutable plan. It is changed piece by piece, and can take its changes back. No bin or stock breaks a rule, provided that pieces are added only as {@link #fitting} allows. But pieces may be absent, and a linking rule may be in breach.
 */
public final class Placement {
    /** Hears of each change, also of one that is taken back. */
    public interface Observer {
        default void before(PlacedBin bin) {}

        default void after(PlacedBin bin, int item, int change) {}
    }

    private static final int MOST_SPLITS = 20_000;

    public final Instance instance;
    public final Volumes volumes;
    private final Holdings holdings;
    private final Ledgers ledgers;
    private final Stock stock;
    private final List<PlacedBin> used = new ArrayList<>();
    /** The latest single bin of each type. A type that holds pieces never has another. */
    private final @Nullable PlacedBin[] latestOfType;
    /** The bin that last got a piece of each class, which may have lost it since. */
    private final @Nullable PlacedBin[] latestOfItem;

    private final long[] absent;
    private final IndexSet missing;
    private final IndexSet leftOut;
    private final Journal journal = new Journal();
    private Observer observer = new Observer() {};
    private long binsCost;
    private long penalties;

    private long entries;
    private long splits;

    /** All pieces are absent at first. */
    Placement(Instance instance) {
        this.instance = instance;
        volumes = instance.volumes();
        holdings = instance.holdings();
        ledgers = new Ledgers(instance.side());
        stock = new Stock(instance);
        latestOfType = new PlacedBin[instance.typeCount()];
        latestOfItem = new PlacedBin[instance.classCount()];

        absent = new long[instance.classCount()];
        missing = new IndexSet(absent.length);
        leftOut = new IndexSet(absent.length);

        for (int item = 0; item < absent.length; item++) {
            addAbsent(item, instance.demand(item));
        }
    }

    public void observe(Observer next) {
        observer = next;
    }

    /** How many absent pieces of the class may join one of these bins, up to {@code most}. */
    public int fitting(PlacedBin bin, int item, long most) {
        int pieces = bin.fitting(item, Math.min(most, absent[item]));
        return pieces == 0 || (bin.isEmpty() && stock.left(bin.type()) <= 0)
                ? 0
                : (int) Math.min(pieces, roomFor(bin.type(), item));
    }

    /** How many more pieces of the class the linking rules let into all bins of the type. */
    public long roomFor(int type, int item) {
        return ledgers.room(type, item);
    }

    /** Whether the linking rules let that many pieces go from a bin of one type to a bin of another. */
    public boolean allowsMove(int item, int from, int to, long pieces) {
        return ledgers.allowsMove(item, from, to, pieces);
    }

    /** How many pieces of the class the linking rules let leave the bin. */
    public int removable(PlacedBin bin, int item) {
        return ledgers.removable(bin.type(), item, bin.quantityOf(item));
    }

    /** Whether they let all its pieces leave. */
    public boolean canEmpty(PlacedBin bin) {
        boolean can = true;
        for (int entry = 0; can && holdings.holdsAny(bin.type()) && entry < bin.entries(); entry++) {
            can = removable(bin, bin.item(entry)) == bin.quantity(entry);
        }
        return can;
    }

    /** How many of the pieces of the class that the bin holds at the outset are not in it. */
    public int lost(PlacedBin bin, int item) {
        return Math.max(0, holdings.quantity(holdings.find(bin.type(), item)) - bin.quantityOf(item));
    }

    /** Adds pieces to each of these bins, or with a negative change removes some. Only changes to single bins can be taken back. */
    public void change(PlacedBin bin, int item, int change) {
        if (change != 0) {
            journal.add(bin, item, change);
            apply(bin, item, change);
        }
    }

    /** Moves all pieces of some bins into as many others. */
    public void moveAll(PlacedBin from, PlacedBin to) {
        while (!from.isEmpty()) {
            int item = from.item(0);
            int pieces = from.quantity(0);
            change(from, item, -pieces);
            change(to, item, pieces);
        }
    }

    /** An empty single bin of the type, which is not used until it gets a piece. The type must be in stock. */
    public PlacedBin emptyBin(int type) {
        PlacedBin latest = latestOfType[type];
        PlacedBin bin = latest != null && latest.isEmpty() ? latest : new PlacedBin(instance, type);
        latestOfType[type] = bin;
        return bin;
    }

    /** The same, but it is never a bin that was handed out before, unless the type holds pieces. */
    public PlacedBin newBin(int type) {
        latestOfType[type] = holdings.holdsAny(type) ? existingBin(type) : new PlacedBin(instance, type);
        return Objects.requireNonNull(latestOfType[type]);
    }

    /** One of these equal bins, on its own. It is null once so many have been split that memory would not be bounded. */
    public @Nullable PlacedBin single(PlacedBin equal) {
        return equal.count == 1 || splits++ < MOST_SPLITS ? take(equal, 1) : null;
    }

    /** The latest single bin of the type, whether it is used or not. For a type that holds pieces, that is its one bin. */
    public PlacedBin existingBin(int type) {
        PlacedBin bin = latestOfType[type];
        return bin != null ? bin : emptyBin(type);
    }

    /** That many of these bins, as bins of their own. Empty bins are made as they are needed. */
    public PlacedBin take(PlacedBin bins, long count) {
        if (count == bins.count) {
            return bins;
        }
        PlacedBin part = new PlacedBin(instance, bins.type());
        part.count = count;
        if (!bins.isEmpty()) {
            observer.before(bins);
            bins.count -= count;
            part.worth = bins.worth;
            for (int entry = 0; entry < bins.entries(); entry++) {
                part.change(bins.item(entry), bins.quantity(entry));
            }
            entries += part.entries();
            enlist(part);
            observer.after(bins, part.item(0), 0);
            observer.after(part, part.item(0), 0);
        }
        return part;
    }

    /** Every bin of the stock, each on its own, with the used ones first. */
    public List<PlacedBin> everyBin() {
        for (int position = 0; position < used.size(); position++) {
            while (used.get(position).count > 1) {
                var unused = take(used.get(position), 1);
            }
        }
        List<PlacedBin> bins = new ArrayList<>(used);
        for (int type = 0; type < instance.typeCount(); type++) {
            for (long bin = 0; bin < stockLeft(type); bin++) {
                bins.add(newBin(type));
            }
        }
        return bins;
    }

    /** Makes the changes so far final, and records those that follow. */
    public void commit() {
        journal.restart();
    }

    /** A point since the last {@link #commit}, to {@link #rollBack} to. That of the commit itself is 0. */
    public int mark() {
        return journal.size();
    }

    public void rollBack(int mark) {
        journal.takeBack(mark, this::apply);
    }

    /** Leaves out the optional pieces that put a linking rule in breach. */
    public void shedExcess() {
        for (int position = used.size() - 1; position >= 0 && breach() > 0; position--) {
            PlacedBin bins = used.get(position);
            for (int item : IntStream.range(0, bins.entries()).map(bins::item).toArray()) {
                shed(bins, item);
            }
        }
    }

    /** The same, among the single bins and classes that have changed since the mark. */
    public void shedExcessSince(int mark) {
        for (int at = journal.size() - 1; at >= mark && breach() > 0; at--) {
            shed(journal.bin(at), journal.item(at));
        }
    }

    /** Whether it is a plan: no piece that must be packed is absent, and no linking rule is in breach. */
    public boolean isFeasible() {
        return missing.size() == 0 && breach() == 0;
    }

    public long cost() {
        return binsCost + penalties + ledgers.costOfMoves();
    }

    /** The cost of the bins and their set-ups. */
    public long binsCost() {
        return binsCost;
    }

    public long moves() {
        return ledgers.moves();
    }

    /** How far the linking rules are from being kept. */
    public long breach() {
        return ledgers.breach();
    }

    public long absent(int item) {
        return absent[item];
    }

    /** The classes that must be packed and have absent pieces. */
    public IndexSet missing() {
        return missing;
    }

    /** The optional classes that have absent pieces. */
    public IndexSet leftOut() {
        return leftOut;
    }

    public long stockLeft(int type) {
        return stock.left(type);
    }

    /** How many {@link PlacedBin}s are not empty. */
    public int usedCount() {
        return used.size();
    }

    public PlacedBin used(int position) {
        return used.get(position);
    }

    /** The entries of all used bins. */
    public long entries() {
        return entries;
    }

    /** A bin that has a piece of the class, if one is known without a search. */
    public @Nullable PlacedBin someBinOf(int item) {
        PlacedBin bin = latestOfItem[item];
        return bin != null && bin.quantityOf(item) > 0 ? bin : null;
    }

    /** A plan works out its cost afresh, which checks the totals that were kept piece by piece. */
    public Plan toPlan() {
        PlanBuilder builder = new PlanBuilder(instance, used.size());
        for (PlacedBin bin : used) {
            bin.copyTo(builder);
            builder.close(bin.type(), bin.count);
        }
        Plan plan = builder.build();
        if (!instance.isBalance() && plan.cost() != cost() && plan.cost() != Long.MAX_VALUE) {
            throw new IllegalStateException("A placement costs " + plan.cost() + ", and not " + cost() + ".");
        }
        return plan;
    }

    /** All of the equal bins lose the same, and some of them one piece more. */
    private void shed(PlacedBin bins, int item) {
        long excess = instance.classes().isOptional(item) ? ledgers.excess(bins.type(), item) : 0;
        int removable = excess == 0 ? 0 : Math.max(0, removable(bins, item));
        int each = (int) Math.min(removable, excess / bins.count);
        change(bins, item, -each);
        if (each < removable && excess % bins.count > 0) {
            change(take(bins, excess % bins.count), item, -1);
        }
    }

    private void apply(PlacedBin bin, int item, int change) {
        observer.before(bin);
        boolean wasEmpty = bin.isEmpty();
        if (!ledgers.isEmpty()) {
            ledgers.count(bin.type(), item, bin.quantityOf(item), change, bin.count);
        }
        binsCost -= bin.cost() * bin.count;
        entries -= bin.entries();
        bin.change(item, change);
        bin.worth = bin.isEmpty() ? 0 : bin.worth + change * volumes.worthOf(item);
        binsCost += bin.cost() * bin.count;
        entries += bin.entries();
        if (wasEmpty || bin.isEmpty()) {
            openOrClose(bin);
        }
        addAbsent(item, -change * bin.count);

        latestOfItem[item] = change > 0 ? bin : latestOfItem[item];
        observer.after(bin, item, change);
    }

    private void openOrClose(PlacedBin bin) {
        stock.take(bin.type(), bin.isEmpty() ? -bin.count : bin.count);
        if (!bin.isEmpty()) {
            enlist(bin);
            return;
        }
        PlacedBin last = used.remove(used.size() - 1);
        if (bin.position < used.size()) {
            used.set(bin.position, last);
            last.position = bin.position;
        }
    }

    private void enlist(PlacedBin bin) {
        bin.position = used.size();
        used.add(bin);
    }

    private void addAbsent(int item, long change) {
        absent[item] += change;
        if (instance.classes().isOptional(item)) {
            penalties += change * instance.classes().penalty(item);
            leftOut.set(item, absent[item] > 0);
        } else {
            missing.set(item, absent[item] > 0);
        }
    }
}
