package io.heopack.files.report.html;

import io.heopack.engine.Problem;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Solved;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.ToDoubleFunction;

/** How full a bin is in its scarcest resource, which is empty where the bin has only a size. */
public record Fill(double share, String resource, long pieces) {
    public static Fill of(Solved solved, int type, List<Layouts.Part> parts) {
        long pieces = parts.stream().mapToLong(Layouts.Part::quantity).sum();
        Set<String> further = solved.type(type).getLimits().keySet();
        ToDoubleFunction<String> share =
                name -> solved.use(parts, name) / Math.max(1.0, (double) solved.limit(type, name));
        String scarcest =
                further.stream().reduce(Problem.SIZE, BinaryOperator.maxBy(Comparator.comparingDouble(share)));
        return new Fill(share.applyAsDouble(scarcest), further.isEmpty() ? "" : Solved.name(scarcest), pieces);
    }
}
