package io.heopack.engine.search;

import io.heopack.engine.Improvement;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.context.Subsolver;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.Saturating;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves each group on its own, as if it had all the stock. The groups' bounds add up, and so do their plans unless
 * they overdraw a stock that they share; then a search on the whole takes turns with them. Each round starts the open
 * groups afresh with more work, so only one LP is in memory at a time.
 */
public final class GroupSearch extends SearchComponent implements Subsolver {
    /** With more groups than this, the instance is searched as a whole. */
    public static final int MOST_GROUPS = 20_000;

    /** Each group holds a copy of the types that it can use. */
    private static final long MOST_TYPES_IN_ALL = 200_000;

    private static final long FIRST_WORK_PER_CLASS = 20_000;
    private static final int GROWTH = 4;
    /** Groups that overdraw their stock say little about the whole, which then gets this many times their work. */
    private static final double WHOLE_OVER_GROUPS = 16;

    /** Joining the groups' plans takes about this much work for each class. */
    private static final long JOINING_WORK = 200;

    private final List<Group> groups = new ArrayList<>();
    private final Queue<Group> round = new ArrayDeque<>();
    private final Plan start;
    private long workPerClass = FIRST_WORK_PER_CLASS / GROWTH;

    /** The search of the first group of the round, and the work that it has left. */
    private @Nullable Subsolver search;

    private long workLeft;
    private boolean hasImproved;
    private Method source = Method.GROUPS;
    private long joinedAt;
    private boolean overdrawn;

    GroupSearch(SearchContext context) {
        super(context);
        start = incumbent.start();
    }

    static boolean appliesTo(Instance instance) {
        if (!instance.classes().hasGroups() || Greedy.needsAPlacement(instance)) {
            return false;
        }
        IntLists classes = instance.classes().byGroup();
        int[] firsts = IntStream.range(0, classes.count())
                .filter(group -> classes.length(group) > 0)
                .map(group -> classes.value(classes.start(group)))
                .toArray();
        return firsts.length <= MOST_GROUPS
                && Arrays.stream(firsts)
                                .mapToLong(instance.rules()::eligibleTypes)
                                .sum()
                        <= MOST_TYPES_IN_ALL;
    }

    @Override
    public boolean advance(long work) {
        long until = Saturating.add(budget.work(), work);
        try {
            if (groups.isEmpty()) {
                split();
            }
            while (budget.work() < until) {
                if (round.isEmpty() && !beginRound()) {
                    return false;
                }
                improveFirstOfTheRound(until - budget.work());
            }
        } catch (Stop stop) {
            join();
            throw stop;
        }
        return true;
    }

    @Override
    public double promise() {
        return overdrawn ? 1 / WHOLE_OVER_GROUPS : TAKES_OVER;
    }

    @Override
    public boolean holdsBackLaterMethods() {
        return !overdrawn || workPerClass <= FIRST_WORK_PER_CLASS;
    }

    private void split() {
        IntLists classes = instance.classes().byGroup();
        int[] groupOfPattern = IntStream.range(0, start.patternCount())
                .map(pattern -> instance.classes().group(start.item(start.start(pattern))))
                .toArray();
        IntLists patterns = IntLists.positionsBy(groupOfPattern, classes.count());
        for (int group = 0; group < classes.count(); group++) {
            int[] items = classes.toArray(group);
            if (items.length > 0) {
                long[] demands =
                        Arrays.stream(items).mapToLong(instance::demand).toArray();
                Subproblem part = Subproblem.of(instance, items, demands, instance.types(), budget);
                groups.add(new Group(part, part.lower(start, patterns.toArray(group))));
                budget.spend(2_000 + 20L * instance.typeCount());
            }
        }
        groups.forEach(Group::construct);
        join();
    }

    /** Returns false if no group is open. */
    private boolean beginRound() {
        join();
        workPerClass = Saturating.multiply(workPerClass, GROWTH);

        groups.stream().filter(group -> group.isOpen).forEach(round::add);
        return !round.isEmpty();
    }

    private void improveFirstOfTheRound(long mostWork) {
        Group group = round.element();
        if (search == null) {
            search = CostSchedule.of(context.on(group.own));
            boolean isTheLast = round.size() == 1
                    && !overdrawn
                    && groups.stream().filter(each -> each.isOpen).count() == 1;
            workLeft = isTheLast
                    ? Long.MAX_VALUE
                    : Saturating.multiply(workPerClass, group.own.instance().classCount());
        }
        long before = budget.work();
        group.improve(search, Math.min(workLeft, mostWork));
        workLeft -= budget.work() - before;
        if (workLeft <= 0 || !group.isOpen) {
            round.remove();
            search = null;
        }
    }

    private void noteImprovement(Improvement.Kind kind, Method by) {
        hasImproved = true;
        source = kind == Improvement.Kind.BETTER_BOUND ? source : by;
        if (joinedAt > 0 && budget.work() - joinedAt > 4 * JOINING_WORK * instance.classCount()) {
            join();
        }
    }

    /** It spends no work, since it also runs while a stop unwinds. */
    private void join() {
        if (!hasImproved) {
            return;
        }
        hasImproved = false;
        joinedAt = budget.work();
        long bound = 0;
        PlanBuilder plan = new PlanBuilder(instance, start.patternCount());
        for (Group group : groups) {
            bound = Saturating.add(bound, group.part.liftBound(group.own.bound()));
            group.part.lift(group.plan(), plan);
        }
        Plan joined = plan.build();
        overdrawn = joined.overStock() > 0;
        incumbent.offer(joined, source);
        incumbent.raiseBound(bound, Method.GROUPS);
    }

    private final class Group {
        final Subproblem part;
        final Incumbent own;
        boolean isOpen;
        private final Plan first;

        Group(Subproblem part, Plan first) {
            this.part = part;
            this.first = first;
            own = new Incumbent(part.instance(), 0, (kind, plan, bound, by) -> noteImprovement(kind, by));
        }

        Plan plan() {
            return own.best() != null || isOpen ? own.start() : first;
        }

        void construct() {
            Stop.catching(own, () -> CostSearch.construct(context.on(own), first));
            isOpen = !own.isClosed();
            source = Greedy.source(part.instance());
            hasImproved = true;
        }

        void improve(Subsolver schedule, long work) {
            boolean[] goesOn = {false};
            Stop.catching(own, () -> goesOn[0] = schedule.advance(work));
            isOpen = goesOn[0];
            // A proof that the group has no plan comes without a word to the listener.
            hasImproved |= own.isClosed();
        }
    }
}
