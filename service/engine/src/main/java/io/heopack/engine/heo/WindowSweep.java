package io.heopack.engine.heo;

import io.heopack.engine.control.Effort;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Improves a plan that is too large to expand into pieces. Each sweep draws several windows of bins, walks on each
 * alone, and rebuilds the plan once, so that copying the plan stays a small part of the work.
 */
final class WindowSweep implements Improver {
    private static final int WINDOW_PIECES = 600;
    private static final int MOVES_WITHOUT_GAIN = 40;
    private static final int PATTERNS_PER_WINDOW = 4_000;

    /** A bin with more pieces than this is left alone: such small pieces waste next to nothing. */
    private static final int MOST_PIECES_IN_A_BIN = 2_000;

    private final Instance instance;
    private final Bins bins;
    private final Walk walk;
    private final Effort effort;
    private final SplittableRandom random;

    WindowSweep(Bins bins, Walk walk, Effort effort, SplittableRandom random) {
        this.bins = bins;
        this.walk = walk;
        this.effort = effort;
        this.random = random;
        instance = bins.instance;
    }

    @Override
    public Plan improve(Plan plan) {
        effort.iterate();
        long[] untouched = new long[plan.patternCount()];
        Arrays.setAll(untouched, plan::count);
        PlanBuilder next = new PlanBuilder(instance, plan.patternCount());
        bins.resetTo(plan);
        for (int window = plan.patternCount() / PATTERNS_PER_WINDOW; window >= 0; window--) {
            drawWindow(plan, untouched);
            next.addAll(searchWindow());
        }
        for (int pattern = 0; pattern < untouched.length; pattern++) {
            next.addBins(plan, pattern, untouched[pattern]);
            effort.spend(20L * (plan.end(pattern) - plan.start(pattern)));
        }
        return next.build();
    }

    private void drawWindow(Plan plan, long[] untouched) {
        bins.forget();
        int pieces = 0;
        for (int tries = 0; tries < WINDOW_PIECES && (pieces < WINDOW_PIECES || bins.count() < 3); tries++) {
            int pattern = drawPattern(plan, tries % 2 == 0 ? 1 : 8);
            if (untouched[pattern] > 0 && plan.pieces(pattern) <= MOST_PIECES_IN_A_BIN) {
                untouched[pattern]--;
                pieces += plan.pieces(pattern);
                bins.load(plan, pattern);
            }
        }
    }

    /** The emptiest of a few. A window needs wasteful bins to gain from, and ordinary ones to trade with. */
    private int drawPattern(Plan plan, int contenders) {
        int emptiest = 0;
        long mostRoom = -1;
        for (int i = 0; i < contenders; i++) {
            int pattern = random.nextInt(plan.patternCount());
            long room = instance.capacity(plan.type(pattern)) - plan.load(pattern, instance);
            effort.spend(20L * (plan.end(pattern) - plan.start(pattern)));
            if (room > mostRoom) {
                mostRoom = room;
                emptiest = pattern;
            }
        }
        return emptiest;
    }

    /** Keeps the last of the best packings, and leaves the stock as that packing uses it. */
    private Plan searchWindow() {
        Plan best = bins.toPlan();
        long overdrawn = bins.stock.overdrawn();
        double squares = bins.sumOfSquaredLoads();
        walk.restart();
        for (int idle = 0; idle < MOVES_WITHOUT_GAIN && bins.count() > 0; idle++) {
            effort.iterate();
            if (!walk.step()) {
                continue;
            }
            long nowOverdrawn = bins.stock.overdrawn();
            int order = nowOverdrawn != overdrawn
                    ? Long.compare(nowOverdrawn, overdrawn)
                    : Long.compare(bins.cost(), best.cost());
            boolean last = idle == MOVES_WITHOUT_GAIN - 1;
            if (order < 0 || (order == 0 && last && bins.sumOfSquaredLoads() > squares)) {
                best = bins.toPlan();
                overdrawn = nowOverdrawn;
                squares = bins.sumOfSquaredLoads();
                idle = order < 0 ? 0 : idle;
            }
        }
        for (int index = 0; index < bins.count(); index++) {
            bins.stock.giveBack(bins.get(index).type, 1);
        }
        for (int type = 0; type < instance.typeCount(); type++) {
            bins.stock.take(type, best.binsOfType(type));
        }
        return best;
    }
}
