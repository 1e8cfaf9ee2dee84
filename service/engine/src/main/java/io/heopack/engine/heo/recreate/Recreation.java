package io.heopack.engine.heo.recreate;

import io.heopack.engine.model.Bin;
import io.heopack.engine.model.Instance;
import io.heopack.engine.placement.PlacedBin;
import io.heopack.engine.placement.Placement;
import io.heopack.engine.rule.Families;
import io.heopack.engine.rule.Holdings;
import io.heopack.engine.support.IndexSet;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One move: it takes some pieces out of a few related bins, and inserts them again together with some absent ones. The caller judges the outcome. */
public final class Recreation {
    private static final int MOST_FURTHER_BINS = 3;
    private static final int MOST_FREED_AT_RANDOM = 5;
    /** A bin with more classes is never emptied by a single move. */
    private static final int MOST_FREED_AT_ONCE = 24;

    private static final int MOST_ABSENT_TAKEN = 8;
    private static final int MOST_EJECTED = 12;
    private static final int CONTENDERS = 3;

    private final Placement placement;
    private final Instance instance;
    private final Families families;
    private final Holdings holdings;
    private final SplittableRandom random;
    private final Window window;
    private final Insertion insertion;
    private final Refill refill;
    private final IntToDoubleFunction urgency;
    private long[] order = new long[16];

    /** The more urgent a class is, the sooner it is inserted and the less likely it is ejected. */
    public Recreation(Placement placement, IntToDoubleFunction urgency, SplittableRandom random) {
        this.placement = placement;
        this.urgency = urgency;
        this.random = random;
        instance = placement.instance;
        families = instance.families();
        holdings = instance.holdings();
        window = new Window(placement, random);
        insertion = new Insertion(placement, window, random);
        refill = new Refill(placement, urgency, random);
    }

    /** Makes a move that mostly packs tightly, after which the bins and their set-ups cost at most the ceiling. Returns its work. */
    public long make(long binsCostCeiling) {
        int draw = random.nextInt(16);
        int mark = placement.mark();
        long work = make(
                draw > 3
                        ? Insertion.Fit.BEST
                        : draw > 1 ? Insertion.Fit.RANDOM : draw > 0 ? Insertion.Fit.WORST : Insertion.Fit.ANY,
                binsCostCeiling);
        placement.shedExcessSince(mark);
        return work;
    }

    /** Takes all pieces out of one of these bins, or those of one family, and leaves them absent. */
    void empty(@Nullable PlacedBin equal, int family) {
        window.clear();
        PlacedBin bin = window.add(equal);
        if (bin != null) {
            window.freeAll(bin, item -> family == Families.NONE || families.of(item) == family);
        }
    }

    /** Inserts the pieces that {@link #empty} took out, as far as the ceiling allows. Returns the work of both. */
    long refill(long binsCostCeiling) {
        insertion.begin(Insertion.Fit.BEST, binsCostCeiling);
        return insertFreed();
    }

    private long make(Insertion.Fit fit, long binsCostCeiling) {
        window.clear();
        insertion.begin(fit, binsCostCeiling);
        begin();
        for (int bins = 1 + random.nextInt(MOST_FURTHER_BINS); bins > 0 && placement.usedCount() > 0; bins--) {
            loosen(window.add(relatedBin()));
        }
        takeSome(placement.missing());
        takeSome(placement.leftOut());
        if (instance.classes().restrictsTypes() && window.freed.size() > 0 && random.nextBoolean()) {
            return rebuild() + insertFreed();
        }
        if (instance.typeCount() > 1 && window.freed.size() > 0 && random.nextInt(12) == 0) {
            openABin();
        }
        boolean refills = fit == Insertion.Fit.BEST && window.freed.size() > 0 && random.nextBoolean();
        return (refills ? refillBins() : 0) + insertFreed();
    }

    /** Replaces the window's new bins. Each starts with the piece that has the poorest choice of types, in the best type for that. */
    private long rebuild() {
        int bins = 0;
        for (int at = 0; at < window.size(); at++) {
            PlacedBin bin = window.get(at);
            if (!holdings.holdsAny(bin.type()) && bin.entries() <= MOST_FREED_AT_ONCE) {
                window.freeAll(bin, item -> true);
                bins++;
            }
        }
        long work = 0;
        for (; bins > 0; bins--) {
            int item = mostConfined();
            PlacedBin bin = item == Bin.NO_ITEM ? null : insertion.newBinFor(item, true);
            if (bin == null || !insertion.force(bin, item)) {
                break;
            }
            work += refill.fill(bin, window.freed, insertion);
        }
        return work;
    }

    private int mostConfined() {
        int found = Bin.NO_ITEM;
        for (int at = 0; at < window.freed.size(); at++) {
            int item = window.freed.get(at);
            found = placement.absent(item) > 0
                            && (found == Bin.NO_ITEM
                                    || placement.volumes.firstRankFor(item) > placement.volumes.firstRankFor(found))
                    ? item
                    : found;
        }
        return found;
    }

    private long refillBins() {
        long work = 0;
        int first = random.nextInt(Math.max(1, window.size()));
        for (int at = 0; at < window.size(); at++) {
            work += refill.fill(window.get((first + at) % window.size()), window.freed, insertion);
        }
        return work;
    }

    /** A move begins with the worst that it can mend: a missing piece, a piece that is left out, or one that has moved. */
    private void begin() {
        IndexSet absent =
                placement.missing().size() > 0 || random.nextBoolean() ? placement.missing() : placement.leftOut();
        if (absent.size() > 0 && placement.usedCount() > 0 && random.nextInt(5) > 0) {
            int item = absent.get(random.nextInt(absent.size()));
            eject(window.add(targetFor(item)), item);
        } else if (holdings.entryCount() > 0 && random.nextBoolean()) {
            bringBack();
        }
    }

    private PlacedBin targetFor(int item) {
        PlacedBin related = random.nextBoolean() ? relatedTo(item) : null;
        PlacedBin target = related != null ? related : anyBin();
        for (int contender = related != null ? 0 : random.nextInt(2 * CONTENDERS); contender > 0; contender--) {
            PlacedBin other = anyBin();
            target = placement.volumes.shortfall(other, item) < placement.volumes.shortfall(target, item)
                    ? other
                    : target;
        }
        return target;
    }

    /** Returns a moved piece to the bin that held it. If that bin has been emptied, it now and then opens it for all its pieces. */
    private void bringBack() {
        for (int tries = 0; tries < 4 * CONTENDERS; tries++) {
            int type = random.nextInt(instance.typeCount());
            PlacedBin home = holdings.holdsAny(type) && instance.stock(type) > 0 ? placement.existingBin(type) : null;
            if (home != null && (!home.isEmpty() || random.nextInt(4) == 0) && bringBackTo(home)) {
                return;
            }
        }
    }

    private boolean bringBackTo(PlacedBin home) {
        int first = holdings.start(home.type());
        int entries = holdings.end(home.type()) - first;
        int wanted = home.isEmpty() ? MOST_FREED_AT_ONCE : 1;
        int returned = 0;
        for (int at = 0, offset = random.nextInt(entries);
                at < Math.min(entries, MOST_FREED_AT_ONCE) && returned < wanted;
                at++) {
            int item = holdings.item(first + (offset + at) % entries);
            PlacedBin now = placement.lost(home, item) > 0 ? binThatGained(item) : null;
            if (now != null) {
                window.add(now);
                window.free(now, item, 1);
                window.add(home);
                eject(home, item);
                returned++;
            }
        }
        return returned > 0;
    }

    private @Nullable PlacedBin binThatGained(int item) {
        PlacedBin bin = placement.someBinOf(item);
        for (int tries = 0; tries < MOST_FREED_AT_ONCE && !hasGained(bin, item) && placement.usedCount() > 0; tries++) {
            bin = anyBin();
        }
        return bin != null && hasGained(bin, item) ? window.single(bin) : null;
    }

    private boolean hasGained(@Nullable PlacedBin bin, int item) {
        return bin != null && bin.quantityOf(item) > holdings.quantity(holdings.find(bin.type(), item));
    }

    /** Takes pieces out of the bin until it has room for one of the class, and inserts that. */
    private void eject(@Nullable PlacedBin bin, int item) {
        if (bin == null
                || placement.roomFor(bin.type(), item) == 0
                || !instance.rules().accepts(bin.type(), item)
                || bin.quantityOf(item) >= instance.classes().perBin(item)) {
            return;
        }
        for (int ejected = 0; ejected < MOST_EJECTED && !bin.isEmpty() && bin.fitting(item, 1) == 0; ejected++) {
            int opponent = bin.quantityOf(item) > 0 ? Bin.NO_ITEM : bin.opponentOf(item, Bin.NO_ITEM);
            if (opponent != Bin.NO_ITEM) {
                window.free(bin, opponent, Integer.MAX_VALUE);
            } else if (bin.needsSetup(item) && bin.familyCount() >= families.mostPerBin()) {
                window.freeFamilyOf(bin, anyItem(bin));
            } else if (instance.classes().group(bin.item(0))
                    != instance.classes().group(item)) {
                window.freeAll(bin, other -> true);
            } else {
                freeFor(bin, item);
            }
        }
        insertion.force(bin, item);
    }

    /** Of a few of the bin's classes, it takes the one that makes most room for the least harm. */
    private void freeFor(PlacedBin bin, int item) {
        double shortfall = placement.volumes.shortfall(bin, item) + 1e-12;
        int victim = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int contender = 1 + random.nextInt(2 * CONTENDERS); contender > 0; contender--) {
            int other = anyItem(bin);
            double harm = urgency.applyAsDouble(other)
                    / Math.min(shortfall, placement.volumes.ofPiece(other) + 1e-12)
                    * (hasGained(bin, other) ? 1 : 3);
            victim = victim < 0 || harm < least ? other : victim;
            least = Math.min(least, harm);
        }
        window.free(
                bin,
                victim,
                bin.quantityOf(victim) < MOST_EJECTED
                        ? 1
                        : 1 + (int) (shortfall / (placement.volumes.ofPiece(victim) + 1e-12)));
    }

    /** A bin that has to do with a freed piece, or one with much room, or any. */
    private PlacedBin relatedBin() {
        PlacedBin related = window.freed.size() > 0 && random.nextBoolean()
                ? relatedTo(window.freed.get(random.nextInt(window.freed.size())))
                : null;
        PlacedBin bin = related != null ? related : anyBin();
        for (int contender = related != null ? 0 : random.nextInt(CONTENDERS + 1); contender > 0; contender--) {
            PlacedBin other = anyBin();
            bin = placement.volumes.roomOf(other) > placement.volumes.roomOf(bin) ? other : bin;
        }
        return bin;
    }

    /** A used bin that held the class, or that has a piece of it or of its family. */
    private @Nullable PlacedBin relatedTo(int item) {
        int holders = holdings.holderCount(item);
        PlacedBin bin = holders > 0 && random.nextInt(4) > 0
                ? placement.existingBin(holdings.holder(item, random.nextInt(holders)))
                : window.relativeOf(item);
        return bin == null || bin.isEmpty() ? null : bin;
    }

    private void loosen(@Nullable PlacedBin bin) {
        if (bin == null || bin.isEmpty()) {
            return;
        }
        int draw = bin.entries() <= MOST_FREED_AT_ONCE ? random.nextInt(8) : Integer.MAX_VALUE;
        if (draw == 0) {
            window.freeAll(bin, item -> true);
        } else if (draw <= 2 && families.count() > 0) {
            window.freeFamilyOf(bin, anyItem(bin));
        } else if (draw <= 4 && holdings.holdsAny(bin.type())) {
            window.freeAll(bin, item -> hasGained(bin, item));
        } else {
            for (int classes = 1 + random.nextInt(MOST_FREED_AT_RANDOM); classes > 0 && !bin.isEmpty(); classes--) {
                int entry = random.nextInt(bin.entries());
                window.free(bin, bin.item(entry), random.nextBoolean() ? 1 : 1 + random.nextInt(bin.quantity(entry)));
            }
        }
    }

    private void takeSome(IndexSet absent) {
        int first = absent.size() > MOST_ABSENT_TAKEN ? random.nextInt(absent.size()) : 0;
        for (int at = 0; at < Math.min(absent.size(), MOST_ABSENT_TAKEN); at++) {
            window.freed.set(absent.get((first + at) % absent.size()), true);
        }
    }

    /** A bin that would never pay for one piece may pay for many, so this opens one whatever it costs. */
    private void openABin() {
        int item = window.freed.get(random.nextInt(window.freed.size()));
        PlacedBin bin = window.add(insertion.newBinFor(item, false));
        if (bin != null) {
            insertion.force(bin, item);
        }
    }

    /** The most urgent first, with noise; or family by family; or in any order. */
    private long insertFreed() {
        int count = window.freed.size();
        order = order.length < count ? new long[2 * count] : order;
        int draw = random.nextInt(8);
        int salt = random.nextInt() | 1;
        for (int at = 0; at < count; at++) {
            int item = window.freed.get(at);
            double key = draw == 0
                    ? random.nextDouble()
                    : urgency.applyAsDouble(item) * (1 + 0.1 * draw * random.nextDouble());
            long block = draw % 2 == 1 && families.count() > 0 ? ((families.of(item) + 2) * salt) >>> 26 : 0;
            // The key has a random rank for the family, then the urgency as a short float, and then the class.
            order[at] = block << 56 | (long) (Float.floatToIntBits((float) key) >>> 7) << Integer.SIZE | item;
        }
        Arrays.sort(order, 0, count);
        for (int at = count - 1; at >= 0; at--) {
            insertion.insert((int) order[at]);
        }
        return 500 + 150L * count + insertion.takeWork() + window.takeWork();
    }

    private PlacedBin anyBin() {
        return placement.used(random.nextInt(placement.usedCount()));
    }

    private int anyItem(PlacedBin bin) {
        return bin.item(random.nextInt(bin.entries()));
    }
}
