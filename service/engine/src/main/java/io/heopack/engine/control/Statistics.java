package io.heopack.engine.control;

import io.heopack.engine.Explanation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Each method's time, work and gains in one search. Used by the solving thread alone. */
public final class Statistics {
    private static final class Totals {
        long nanos;
        long work;
        int packings;
        long costSaved;
        int bounds;
        long boundRaised;
    }

    private final Map<Method, Totals> byMethod = new LinkedHashMap<>();
    private long chargedNanos;
    private long chargedWork;

    public void addPacking(Method method, long costSaved) {
        of(method).packings++;
        of(method).costSaved += costSaved;
    }

    public void addBound(Method method, long raisedBy) {
        of(method).bounds++;
        of(method).boundRaised += raisedBy;
    }

    public List<Explanation.Method> toList() {
        List<Explanation.Method> list = new ArrayList<>();
        byMethod.forEach((method, its) -> list.add(new Explanation.Method(
                method.label(),
                Duration.ofNanos(its.nanos),
                its.work,
                its.packings,
                its.costSaved,
                its.bounds,
                its.boundRaised)));
        return List.copyOf(list);
    }

    /** Gives the method all time and work since the last call. The arguments count from the start of the search. */
    void charge(Method method, long nanos, long work) {
        of(method).nanos += nanos - chargedNanos;
        of(method).work += work - chargedWork;
        chargedNanos = nanos;
        chargedWork = work;
    }

    private Totals of(Method method) {
        return byMethod.computeIfAbsent(method, unused -> new Totals());
    }
}
