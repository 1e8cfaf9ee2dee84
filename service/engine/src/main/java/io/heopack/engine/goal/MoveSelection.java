package io.heopack.engine.goal;

import io.heopack.engine.Preference;
import io.heopack.engine.model.Instance;
import io.heopack.engine.pricing.Pattern;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Draws the bins that one move takes out of a plan, and the slots that their pieces may go into. */
final class MoveSelection {
    private static final int MOST_DRAWS = 6;
    private static final int MOST_NEW_SLOTS = Repacker.MOST_SLOTS - MOST_DRAWS;
    private static final int DIVISIONS_TRIED = 4;
    private static final int CONTENDERS = 8;

    final List<RepeatedPattern> taken = new ArrayList<>();
    final List<Slot> slots = new ArrayList<>();
    private final Goal goal;
    private final Instance instance;
    private final PatternCounts working;
    private final SplittableRandom random;

    /** {@code origin} is the pattern whose pieces it may keep; null if it starts empty. */
    record Slot(int type, long count, @Nullable Pattern origin) {}

    MoveSelection(Goal goal, PatternCounts working, SplittableRandom random) {
        this.goal = goal;
        this.working = working;
        this.random = random;
        instance = goal.instance;
    }

    void draw() {
        taken.clear();
        slots.clear();
        int draws = working.count() == 0 ? 0 : random.nextBoolean() ? 2 : random.nextInt(1, MOST_DRAWS + 1);
        if (goal.preference == Preference.FEW_PATTERNS) {
            takeWholePatterns(draws);
        } else {
            takeBins(draws);
        }
    }

    /** Now and then gives slots other types, and drops those that lack stock. The bins taken must be out of the plan. */
    void varyTypes() {
        boolean vary = instance.typeCount() > 1 && random.nextBoolean();
        Map<Integer, Long> claimed = new HashMap<>();
        List<Slot> wanted = List.copyOf(slots);
        slots.clear();
        for (Slot slot : wanted) {
            int type = vary && random.nextBoolean() ? random.nextInt(instance.typeCount()) : slot.type();
            if (claimed.getOrDefault(type, 0L) + slot.count() <= working.stock.left(type)) {
                claimed.merge(type, slot.count(), Long::sum);
                slots.add(new Slot(type, slot.count(), type == slot.type() ? slot.origin() : null));
            }
        }
    }

    /** Adds the pieces of the bins taken, by class. */
    void addPiecesTo(Map<Integer, Long> pieces) {
        for (RepeatedPattern batch : taken) {
            for (int entry = 0; entry < batch.pattern().entries(); entry++) {
                pieces.merge(
                        batch.pattern().item(entry),
                        batch.count() * batch.pattern().quantity(entry),
                        Long::sum);
            }
        }
    }

    /**
     * Takes single bins, often with the one that the goal is about. Half of the time it takes as many equal bins as it
     * can instead.
     */
    private void takeBins(int draws) {
        Map<PatternCounts.PatternCount, Integer> drawn = new LinkedHashMap<>();
        for (int draw = 0; draw < draws; draw++) {
            PatternCounts.PatternCount counted =
                    draw == 0 && random.nextInt(3) > 0 ? extremePattern() : partnerFor(drawn.keySet());
            if (drawn.getOrDefault(counted, 0) < counted.count) {
                drawn.merge(counted, 1, Integer::sum);
            }
        }
        long most = drawn.entrySet().stream()
                .mapToLong(each -> each.getKey().count / each.getValue())
                .min()
                .orElse(1);
        long times = random.nextBoolean() ? most : 1;
        drawn.forEach((counted, bins) ->
                taken.addAll(Collections.nCopies(bins, new RepeatedPattern(counted.pattern, times))));
        taken.forEach(batch -> slots.add(new Slot(batch.pattern().type(), times, batch.pattern())));
        for (int extra = random.nextInt(-MOST_NEW_SLOTS, MOST_NEW_SLOTS + 1); extra > 0; extra--) {
            slots.add(new Slot(random.nextInt(instance.typeCount()), times, null));
        }
    }

    /** Takes all bins of some patterns, and looks for other counts into which their pieces divide evenly. */
    private void takeWholePatterns(int draws) {
        Set<PatternCounts.PatternCount> drawn = new LinkedHashSet<>();
        for (int draw = 0; draw < draws; draw++) {
            drawn.add(partnerFor(drawn));
        }
        drawn.forEach(counted -> taken.add(new RepeatedPattern(counted.pattern, counted.count)));
        Map<Integer, Long> required = new HashMap<>();
        addPiecesTo(required);
        required.keySet().removeIf(instance.classes()::isOptional);
        for (int tries = 0; tries <= DIVISIONS_TRIED; tries++) {
            slots.clear();
            taken.forEach(batch -> slots.add(new Slot(batch.pattern().type(), batch.count(), null)));
            for (int change = tries == DIVISIONS_TRIED ? 0 : 1 + random.nextInt(3);
                    change > 0 && !slots.isEmpty();
                    change--) {
                shiftBins();
            }
            slots.sort(Comparator.comparingLong(slot -> -slot.count()));
            if (required.values().stream().allMatch(pieces -> slotsAddUpTo(pieces, 0))) {
                return;
            }
        }
    }

    /** One slot gives another all its bins, or some. */
    private void shiftBins() {
        Slot giver = slots.remove(random.nextInt(slots.size()));
        if (slots.isEmpty() || random.nextInt(8) == 0) {
            // With free bins, or types of different costs, the number of bins can change too.
            slots.add(new Slot(giver.type(), 1 + random.nextLong(2 * giver.count() + 1), null));
            return;
        }
        long other = slots.get(random.nextInt(slots.size())).count();
        long some =
                random.nextBoolean() && other < giver.count() ? giver.count() - other : random.nextLong(giver.count());
        long kept = random.nextBoolean() ? 0 : some;
        Slot receiver = slots.remove(random.nextInt(slots.size()));
        slots.add(new Slot(receiver.type(), receiver.count() + giver.count() - kept, null));
        if (kept > 0) {
            slots.add(new Slot(giver.type(), kept, null));
        }
    }

    /** Whether the slots from that one on can hold exactly that many pieces. It tries only the likeliest ways. */
    private boolean slotsAddUpTo(long pieces, int from) {
        long count = slots.get(from).count();
        if (pieces % count == 0 || from == slots.size() - 1) {
            return pieces % count == 0;
        }
        for (long each = pieces / count; each >= Math.max(0, pieces / count - 3); each--) {
            if (slotsAddUpTo(pieces - each * count, from + 1)) {
                return true;
            }
        }
        return false;
    }

    private PatternCounts.PatternCount extremePattern() {
        return goal.preference == Preference.EVEN_LOADS && random.nextBoolean()
                ? working.ranked.last()
                : working.ranked.first();
    }

    /** Mostly of the same group as those drawn. Patterns merge most easily where they have a class in common. */
    private PatternCounts.PatternCount partnerFor(Set<PatternCounts.PatternCount> drawn) {
        PatternCounts.PatternCount partner = working.get(random.nextInt(working.count()));
        if (drawn.isEmpty() || random.nextInt(4) == 0) {
            return partner;
        }
        Pattern other = List.copyOf(drawn).get(random.nextInt(drawn.size())).pattern;
        int item = other.item(random.nextInt(other.entries()));
        List<PatternCounts.PatternCount> holders = working.holding(item);
        for (int tries = 0; tries < CONTENDERS; tries++) {
            if (holders.size() > 1) {
                partner = holders.get(random.nextInt(holders.size()));
            } else if (instance.classes().group(partner.pattern.item(0))
                    != instance.classes().group(item)) {
                partner = working.get(random.nextInt(working.count()));
            }
            if (holders.size() > 1 && !drawn.contains(partner)) {
                break;
            }
        }
        return partner;
    }
}
