package io.heopack.engine.heo.onesize;

import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.model.Stock;
import io.heopack.engine.presolve.Subproblem;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Improves a plan that is too large to expand into pieces. A window of bins becomes a small problem of its own. Each sweep searches
 * several windows, and rebuilds the plan once.
 */
final class WindowSweep extends SearchComponent {
    private static final int FEWEST_BINS = 12;
    private static final int WINDOW_PIECES = 600;
    private static final int MOST_PIECES = 3_000;
    private static final int PATTERNS_PER_WINDOW = 4_000;
    private static final int CONTENDERS = 8;

    WindowSweep(SearchContext context) {
        super(context);
    }

    /** Returns a plan that is no worse. */
    Plan improve(Plan plan) {
        budget.iterate();
        long[] untouched =
                IntStream.range(0, plan.patternCount()).mapToLong(plan::count).toArray();
        PlanBuilder next = new PlanBuilder(instance, untouched.length);
        Stock stock = new Stock(instance, plan);
        for (int window = untouched.length / PATTERNS_PER_WINDOW; window >= 0; window--) {
            next.addAll(search(drawBins(plan, untouched), stock));
        }
        for (int pattern = 0; pattern < untouched.length; pattern++) {
            next.addBins(plan, pattern, untouched[pattern]);
            budget.spend(20 + 20L * (plan.end(pattern) - plan.start(pattern)));
        }
        return next.build();
    }

    /** Every other bin is the emptiest of a few. */
    private Plan drawBins(Plan plan, long[] untouched) {
        PlanBuilder bins = new PlanBuilder(instance, WINDOW_PIECES);
        int held = 0;
        for (int tries = 0, count = 0;
                tries < WINDOW_PIECES && (held < WINDOW_PIECES || count < FEWEST_BINS);
                tries++) {
            int pattern = emptiestOf(plan, tries % 2 == 0 ? CONTENDERS : 1);
            if (untouched[pattern] > 0 && plan.pieces(pattern) <= MOST_PIECES - held) {
                untouched[pattern]--;
                held += plan.pieces(pattern);
                count++;
                bins.addBins(plan, pattern, 1);
            }
        }
        budget.spend(200L * held);
        return bins.build();
    }

    private int emptiestOf(Plan plan, int contenders) {
        int emptiest = 0;
        long mostRoom = -1;
        for (int i = 0; i < contenders; i++) {
            int pattern = random.nextInt(plan.patternCount());
            long room = instance.capacity(plan.type(pattern)) - plan.load(pattern, instance);
            emptiest = room > mostRoom ? pattern : emptiest;
            mostRoom = Math.max(mostRoom, room);
            budget.spend(20L * (plan.end(pattern) - plan.start(pattern)));
        }
        return emptiest;
    }

    /** The window may use its own bins and the stock that is left, which it then updates. */
    private Plan search(Plan bins, Stock stock) {
        Map<Integer, Long> pieces = new TreeMap<>();
        for (int pattern = 0; pattern < bins.patternCount(); pattern++) {
            for (int entry = bins.start(pattern); entry < bins.end(pattern); entry++) {
                pieces.merge(bins.item(entry), bins.count(pattern) * bins.quantity(entry), Long::sum);
            }
        }
        if (pieces.isEmpty()) {
            return bins;
        }
        Subproblem window = Subproblem.of(
                instance,
                pieces.keySet().stream().mapToInt(Integer::intValue).toArray(),
                pieces.values().stream().mapToLong(Long::longValue).toArray(),
                instance.types().withStocks(type -> Math.max(0, stock.left(type) + bins.binsOfType(type))),
                budget);
        Plan found = window.lift(OneSizeWalk.on(window.instance(), context.options(), budget, random)
                .searchWindow(window.lower(bins)));
        IntStream.range(0, instance.typeCount())
                .forEach(type -> stock.take(type, found.binsOfType(type) - bins.binsOfType(type)));
        return found;
    }
}
