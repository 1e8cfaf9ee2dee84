package io.heopack.files.report.html;

import io.heopack.avro.ImprovementEvent;
import io.heopack.files.report.plan.Solved;
import io.heopack.translate.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;

/** Cost and lower bound against solver time, as two step lines. */
public final class ConvergenceChart {
    /** The side of the square that the lines are drawn in. The style sheet stretches it. */
    public static final int SIDE = 1_000;

    public final long lowest;
    public final long highest;
    public final double endMs;
    private final List<ImprovementEvent> steps;

    public ConvergenceChart(Solved solved) {
        steps = new ArrayList<>(solved.events());
        steps.add(Results.finished(solved.result(), ""));
        lowest = steps.stream().mapToLong(ImprovementEvent::getLowerBound).min().orElseThrow();
        highest = steps.stream().mapToLong(ImprovementEvent::getCost).max().orElseThrow();
        endMs = steps.stream().mapToDouble(ImprovementEvent::getElapsedMs).reduce(0.001, Math::max);
    }

    /** The line of that value, as the data of an SVG path. */
    public String path(ToLongFunction<ImprovementEvent> value) {
        StringBuilder path = new StringBuilder();
        for (ImprovementEvent step : steps) {
            double down = highest == lowest ? 0.5 : (double) (highest - value.applyAsLong(step)) / (highest - lowest);
            String form = path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f";
            path.append(String.format(Locale.ROOT, form, SIDE * step.getElapsedMs() / endMs, SIDE * down));
        }
        return path.toString();
    }
}
