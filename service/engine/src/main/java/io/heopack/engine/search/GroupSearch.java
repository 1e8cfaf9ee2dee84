package io.heopack.engine.search;

import io.heopack.engine.Improvement;
import io.heopack.engine.construct.Greedy;
import io.heopack.engine.context.Incumbent;
import io.heopack.engine.context.SearchComponent;
import io.heopack.engine.context.SearchContext;
import io.heopack.engine.control.Method;
import io.heopack.engine.control.Stop;
import io.heopack.engine.heo.Restarts;
import io.heopack.engine.model.Instance;
import io.heopack.engine.model.Plan;
import io.heopack.engine.model.PlanBuilder;
import io.heopack.engine.presolve.Subproblem;
import io.heopack.engine.support.IntLists;
import io.heopack.engine.support.Saturating;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Solves each group on its own, as if it had all the stock. The groups' bounds add up, and so do their plans unless
 * they overdraw a stock that they share; then {@link SharedStock} and a search on the whole take turns with them. Each round starts the open
 * groups afresh with more work, so only one LP is in memory at a time.
 */
public final class GroupSearch extends SearchComponent {
    /** With more groups than this, the instance is searched as a whole. */
    public static final int MOST_GROUPS = 20_000;

    /** Each group holds a copy of the types that it can use. */
    private static final long MOST_TYPES_IN_ALL = 200_000;

    private static final long FIRST_WORK_PER_CLASS = 20_000;
    private static final int GROWTH = 4;
    /** Groups that overdraw their stock say little about the whole, which then gets this many times their work. */
    private static final long WHOLE_OVER_GROUPS = 32;

    /** Joining the groups' plans takes about this much work for each class. */
    private static final long JOINING_WORK = 200;

    private final List<Group> groups = new ArrayList<>();
    private final Plan start;
    private boolean hasImproved;
    private Method source = Method.GROUPS;
    private long joinedAt;
    private boolean overdrawn;

    GroupSearch(SearchContext context, Plan start) {
        super(context);
        this.start = start;
    }

    static boolean appliesTo(Instance instance) {
        if (!instance.classes().hasGroups()) {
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

    /** Runs until a stop condition is met. */
    void run() {
        split();
        try {
            for (long work = FIRST_WORK_PER_CLASS; ; work = Saturating.multiply(work, GROWTH)) {
                round(work);
            }
        } catch (Stop stop) {
            join();
            throw stop;
        }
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

    private void round(long workPerClass) {
        phase(
                Method.SHARED_STOCK,
                overdrawn && Restarts.appliesTo(instance),
                () -> SharedStock.solve(context, workPerClass));
        List<Group> open =
                groups.stream().filter(group -> !group.own.isClosed()).toList();
        for (Group group : open) {
            group.improve(
                    open.size() == 1 && !overdrawn
                            ? Long.MAX_VALUE
                            : Saturating.multiply(
                                    workPerClass, group.own.instance().classCount()));
        }
        join();
        if (overdrawn || open.isEmpty()) {
            Plan best = Objects.requireNonNullElse(incumbent.best(), start);
            long work = Saturating.multiply(workPerClass, WHOLE_OVER_GROUPS * instance.classCount());
            budget.within(open.isEmpty() ? Long.MAX_VALUE : work, () -> new CostSchedule(context, best).run(false));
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
        private Plan first;

        Group(Subproblem part, Plan first) {
            this.part = part;
            this.first = first;
            own = new Incumbent(part.instance(), 0, (kind, plan, bound, by) -> noteImprovement(kind, by));
        }

        Plan plan() {
            return Objects.requireNonNullElse(own.best(), first);
        }

        void construct() {
            own.runUntilClosed(budget, Long.MAX_VALUE, () -> first = search().construct(first));
            source = Greedy.source(part.instance());
            hasImproved = true;
        }

        void improve(long work) {
            own.runUntilClosed(budget, work, () -> search().improve(plan()));
            // A proof that the group has no plan comes without a word to the listener.
            hasImproved |= own.isClosed();
        }

        private CostSearch search() {
            return new CostSearch(context.on(own));
        }
    }
}
