package io.heopack.files.report.html;

import io.heopack.avro.ImprovementEvent;
import io.heopack.avro.PackingResult;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Lines;
import io.heopack.files.units.Units;
import io.heopack.translate.Results;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Cost and lower bound against solver time, as two step lines in SVG. The labels are HTML, so that they keep their size on a narrow screen. */
final class ConvergenceChart {
    /** The side of the square that the lines are drawn in. The style sheet stretches it. */
    private static final int SIDE = 1_000;

    private final Solved solved;
    private final List<ImprovementEvent> steps;
    private final long lowest;
    private final long highest;
    private final double endMs;

    private ConvergenceChart(Solved solved) {
        this.solved = solved;
        steps = new ArrayList<>(solved.events());
        steps.add(Results.finished(solved.result(), ""));
        lowest = steps.stream().mapToLong(ImprovementEvent::getLowerBound).min().orElseThrow();
        highest = steps.stream().mapToLong(ImprovementEvent::getCost).max().orElseThrow();
        endMs = Math.max(
                0.001,
                steps.stream().mapToDouble(ImprovementEvent::getElapsedMs).max().orElseThrow());
    }

    static String svg(Solved solved) {
        return new ConvergenceChart(solved).draw();
    }

    private String draw() {
        PackingResult result = solved.result();
        String legend = "<span class=\"cost\">cost " + cost(result.getCost()) + "</span> <span class=\"bound\">bound "
                + cost(result.getLowerBound()) + "</span>"
                + (solved.units().costs() == Units.Costs.MIXED
                        ? " <span>Both add a high penalty for what is left out to the price.</span>"
                        : "")
                + (solved.job().speeds().isEmpty()
                        ? ""
                        : " <span>Both are the work that the fastest worker does in the time, at speed 1.</span>");
        return "<div class=\"chart\"><div class=\"legend\">" + legend + "</div>"
                + labels("values", Stream.of(highest, lowest).distinct().map(this::cost))
                + "<svg viewBox=\"0 0 " + SIDE + " " + SIDE
                + "\" preserveAspectRatio=\"none\" role=\"img\" aria-label=\"Cost and lower bound against solver time\">"
                + line("bound", ImprovementEvent::getLowerBound) + line("cost", ImprovementEvent::getCost) + "</svg>"
                + labels("times", Stream.of(0.0, endMs / 2, endMs).map(Lines::time)) + "</div>";
    }

    private String line(String kind, ToLongFunction<ImprovementEvent> value) {
        StringBuilder path = new StringBuilder();
        for (ImprovementEvent step : steps) {
            String form = path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f";
            path.append(String.format(Locale.ROOT, form, x(step.getElapsedMs()), y(value.applyAsLong(step))));
        }
        return "<path class=\"" + kind + "\" d=\"" + path + "\"/>";
    }

    private static String labels(String kind, Stream<String> texts) {
        return texts.map(text -> "<span>" + text + "</span>")
                .collect(Collectors.joining("", "<div class=\"" + kind + "\">", "</div>"));
    }

    private String cost(long whole) {
        return HtmlPage.escape(solved.units().showCost(whole));
    }

    private double x(double millis) {
        return SIDE * millis / endMs;
    }

    private double y(long value) {
        return highest == lowest ? SIDE / 2.0 : SIDE * (double) (highest - value) / (double) (highest - lowest);
    }
}
