package io.heopack.engine.rule;

import io.heopack.engine.Family;
import io.heopack.engine.Problem;
import io.heopack.engine.support.IntTable;
import io.heopack.engine.support.Saturating;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A bin that gains pieces must keep its rules with all its {@link Residents} still in it. That is what lets a piece start before another stops.
 *
 * <p>It concerns one bin at a time, so it has no row in the LP. Pricing keeps a ledger of it instead.
 */
public final class Overlaps implements LinkingRule {
    private final Holdings holdings;
    private final @Nullable Residents[] ofType;
    private final List<Piece> pieces;

    /** One piece of a class, in the caller's terms. */
    public static final class Piece {
        private final Problem problem;
        private final int[] rows;
        private final boolean isWhole;
        private final @Nullable Family family;
        private final long[] need;

        /** It is one piece of the first row or, if it {@code isWhole}, all pieces of all the rows. */
        public Piece(Problem problem, int[] rows, boolean isWhole) {
            this.problem = problem;
            this.rows = rows;
            this.isWhole = isWhole;
            family = problem.family(rows[0]);
            need = needOf(row -> isWhole ? problem.quantity(row) : 1);
        }

        /** Of a family that stays together, a bin gains only the part that it lacks. */
        long[] needBeside(Residents residents, boolean isHeld) {
            return isWhole && isHeld ? needOf(row -> problem.quantity(row) - residents.quantityOf(row)) : need;
        }

        boolean isOnlyInPart(Residents residents) {
            return isWhole && Arrays.stream(rows).anyMatch(row -> residents.quantityOf(row) < problem.quantity(row));
        }

        long mostGains(Residents residents) {
            return !isWhole
                    ? residents.mostGains(rows[0])
                    : Arrays.stream(rows)
                                    .allMatch(row -> residents.mostGains(row)
                                            >= problem.quantity(row) - residents.quantityOf(row))
                            ? 1
                            : 0;
        }

        private long[] needOf(IntToLongFunction quantityOf) {
            long[] sum = new long[problem.resources().size() + 2];
            for (int row : rows) {
                long[] each = Residents.needOf(problem, row);
                Arrays.setAll(sum, at -> sum[at] + each[at] * quantityOf.applyAsLong(row));
            }
            return sum;
        }
    }

    /** Takes over the array, which has no residents for a type that may gain whatever fits in the end. The pieces are indexed by class. */
    public Overlaps(Holdings holdings, @Nullable Residents[] ofType, List<Piece> pieces) {
        this.holdings = holdings;
        this.ofType = ofType;
        this.pieces = pieces;
    }

    @Override
    public boolean binds() {
        return Arrays.stream(ofType).anyMatch(Objects::nonNull);
    }

    @Override
    public Overlaps among(int[] items) {
        return new Overlaps(
                holdings.among(items),
                ofType,
                Arrays.stream(items).mapToObj(pieces::get).toList());
    }

    @Override
    public Ledger openLedger() {
        return new GainsByType();
    }

    /** How many pieces of the class the type may have without a gain. */
    private int residing(Residents residents, int entry, int item) {
        return entry == Holdings.NONE || pieces.get(item).isOnlyInPart(residents) ? 0 : holdings.quantity(entry);
    }

    private final class GainsByType implements Ledger {
        private final @Nullable Gains[] gains = new Gains[ofType.length];
        private final int[] presentOfEntry = new int[holdings.entryCount()];
        private long brokenBins;

        @Override
        public void count(int type, int item, int before, int change, long bins) {
            Residents residents = ofType[type];
            if (residents == null) {
                return;
            }
            int entry = holdings.find(type, item);
            if (entry != Holdings.NONE) {
                presentOfEntry[entry] = before + change;
            }
            int residing = residing(residents, entry, item);
            int gained = Math.max(0, before + change - residing) - Math.max(0, before - residing);
            if (gained != 0) {
                Gains its = gainsOf(type, residents);
                brokenBins -= its.areTooMany() ? 1 : 0;
                its.add(item, gained, entry != Holdings.NONE);
                brokenBins += its.areTooMany() ? 1 : 0;
            }
        }

        @Override
        public long breach() {
            return brokenBins;
        }

        @Override
        public long room(int type, int item) {
            Residents residents = ofType[type];
            if (residents == null) {
                return Long.MAX_VALUE;
            }
            int entry = holdings.find(type, item);
            int mayReturn =
                    entry == Holdings.NONE ? 0 : Math.max(0, residing(residents, entry, item) - presentOfEntry[entry]);
            return mayReturn + gainsOf(type, residents).room(item, entry != Holdings.NONE);
        }

        private Gains gainsOf(int type, Residents residents) {
            Gains its = gains[type] != null ? gains[type] : new Gains(residents);
            gains[type] = its;
            return its;
        }
    }

    /** What one bin has gained. */
    private final class Gains {
        private final Residents residents;
        private final long[] room;
        private final IntTable ofClass = new IntTable();
        private final Map<Family, Integer> ofNewFamily = new HashMap<>();
        private long barred;

        Gains(Residents residents) {
            this.residents = residents;
            room = residents.room.clone();
        }

        void add(int item, int change, boolean isHeld) {
            Piece piece = pieces.get(item);
            long[] need = piece.needBeside(residents, isHeld);
            Arrays.setAll(room, at -> room[at] - need[at] * change);
            long most = piece.mostGains(residents);
            int now = ofClass.add(item, change);
            barred += Math.max(0, now - most) - Math.max(0, now - change - most);
            Family family = piece.family;
            if (family != null && !residents.hasSetup(family)) {
                int families = ofNewFamily.size();
                ofNewFamily.merge(family, change, (had, more) -> had + more == 0 ? null : had + more);
                room[0] -= (ofNewFamily.size() - families) * family.setupSize();
            }
        }

        boolean areTooMany() {
            boolean isOver = barred > 0 || (!ofNewFamily.isEmpty() && ofNewFamily.size() > residents.furtherFamilies());
            for (long left : room) {
                isOver |= left < 0;
            }
            return isOver;
        }

        long room(int item, boolean isHeld) {
            Piece piece = pieces.get(item);
            Family family = piece.family;
            long setup = 0;
            if (family != null && !residents.hasSetup(family) && !ofNewFamily.containsKey(family)) {
                setup = ofNewFamily.size() < residents.furtherFamilies() ? family.setupSize() : room[0] + 1;
            }
            long[] need = piece.needBeside(residents, isHeld);
            long most = Integer.MAX_VALUE;
            for (int at = 0; at < room.length && most > 0; at++) {
                long left = room[at] - (at == 0 ? setup : 0);
                most = left < 0 ? 0 : Saturating.timesWithin(need[at], left, most);
            }
            return most == 0 ? 0 : Math.max(0, Math.min(most, piece.mostGains(residents) - ofClass.get(item)));
        }
    }
}
