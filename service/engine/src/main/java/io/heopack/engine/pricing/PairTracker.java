package io.heopack.engine.pricing;

import java.util.Arrays;
import java.util.List;

/**
 * Follows a pattern as classes join it in ascending order, and cuts it off as soon as it must break a pair rule.
 * Testing finished patterns alone would first try every way of topping up a doomed one.
 */
final class PairTracker {
    private static final int[] NONE = new int[0];

    private final int[][] apartFrom;
    private final int[][] needs;
    private final boolean[] inBin;

    PairTracker(int classes) {
        apartFrom = new int[classes][];
        needs = new int[classes][];
        inBin = new boolean[classes];
    }

    void load(List<PairRule> rules) {
        Arrays.fill(apartFrom, NONE);
        Arrays.fill(needs, NONE);
        for (PairRule rule : rules) {
            if (rule.together()) {
                needs[rule.item()] = with(needs[rule.item()], rule.partner());
            } else {
                int later = Math.max(rule.item(), rule.partner());
                apartFrom[later] = with(apartFrom[later], Math.min(rule.item(), rule.partner()));
            }
        }
    }

    /** Adds the class unless a rule forbids it. */
    boolean enter(int item) {
        for (int earlier : apartFrom[item]) {
            if (inBin[earlier]) {
                return false;
            }
        }
        for (int partner : needs[item]) {
            if (partner < item && !inBin[partner]) {
                return false;
            }
        }
        inBin[item] = true;
        return true;
    }

    void leave(int item) {
        inBin[item] = false;
    }

    /** The first later class that one of the pattern's classes needs: the search may not pass it by. */
    int nextNeeded(int[] chosen, int count) {
        int next = Integer.MAX_VALUE;
        for (int at = 0; at < count; at++) {
            for (int partner : needs[chosen[at]]) {
                next = inBin[partner] ? next : Math.min(next, partner);
            }
        }
        return next;
    }

    private static int[] with(int[] values, int value) {
        int[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = value;
        return longer;
    }
}
