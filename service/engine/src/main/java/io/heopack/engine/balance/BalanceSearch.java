package io.heopack.engine.balance;

import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.heo.onesize.LevellingWalk;
import io.heopack.engine.model.Plan;
import io.heopack.engine.placement.Loading;
import io.heopack.engine.search.Search;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the heaviest load least. */
public final class BalanceSearch extends SearchComponent implements Search {
    public BalanceSearch(SearchContext context) {
        super(context);
    }

    @Override
    public Plan construct(@Nullable Plan warmStart) {
        boundPhase(Method.LOAD_BOUND, true, this::loadBound);
        return new FirstBalance(context).build(warmStart);
    }

    @Override
    public void improve(Plan start) {
        boundPhase(Method.LOAD_BOUND, true, this::loadBound);
        Bisection bisection = new Bisection(context);
        for (long work = 1_000_000; budget.isOn(Method.BISECTION); work *= 2) {
            long turn = work;
            Plan best = incumbent.best();
            phase(
                    Method.HEO,
                    best != null && canBeLevelled(),
                    () -> new LevellingWalk(context, Objects.requireNonNull(best))
                            .run(turn == 1_000_000 ? 0 : turn / 8));
            phase(Method.BISECTION, true, () -> bisection.advance(turn));
        }
        throw noPhaseLeft();
    }

    private long loadBound() {
        long load = instance.side().areContradictory() || !Loading.pinsFit(instance, budget)
                ? Incumbent.INFINITE
                : LoadBounds.of(instance, budget);
        return load > instance.loads().largest() ? Incumbent.INFINITE : load;
    }

    /** Bins of different groups can exchange nothing, so most moves would be refused. */
    private boolean canBeLevelled() {
        return instance.typeCount() == 1
                && !instance.hasSideRules()
                && instance.pieces() <= LevellingWalk.MOST_PIECES
                && !instance.classes().hasGroups();
    }
}
