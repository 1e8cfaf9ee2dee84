package io.heopack.engine.check;

import io.heopack.engine.InvalidProblemException;
import io.heopack.engine.InvalidProblemException.Code;
import io.heopack.engine.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** For each row with a limit on its skew, the zones that count. Rows with the same zones share one list. */
public final class RowZones {
    private static final int COMPARISONS_FOR_A_FIT = 2;

    private final Map<Integer, List<String>> zonesOfRow = new HashMap<>();

    /** Empty unless the limit can bind, which takes two zones. */
    public List<String> of(int row) {
        return zonesOfRow.isEmpty() ? List.of() : zonesOfRow.getOrDefault(row, List.of());
    }

    /** The problem's types must be within their limits. */
    public void find(Problem problem) {
        int[] rows = IntStream.range(0, problem.hasSideRules() ? problem.rowCount() : 0)
                .filter(row -> problem.maxSkew(row) < problem.quantity(row))
                .toArray();
        if (rows.length == 0) {
            return;
        }
        Search search = new Search(problem);
        try {
            for (int row : rows) {
                zonesOfRow.put(row, search.zonesFor(row));
            }
        } catch (Effort.UsedUpException e) {
            throw new InvalidProblemException(
                    Code.LIMIT_EXCEEDED,
                    "items[].maxSkew",
                    "set on " + rows.length + " rows, too many to compare with " + search.names.size() + " zones",
                    "give it to fewer rows, or spread over single bins with maxPerBin");
        }
    }

    private static final class Search {
        private final Problem problem;
        private final Effort effort;
        private final TypeFinder inStock;
        private final List<String> names;
        private final Map<String, Integer> numbers = new HashMap<>();

        /** For each zone, the last type that took a piece. Neighbouring rows often fit the same one. */
        private final int[] lastFit;

        private final Map<BitSet, List<String>> lists = new HashMap<>();

        Search(Problem problem) {
            this.problem = problem;
            effort = new Effort(problem);
            inStock = new TypeFinder(problem, type -> problem.stock(type) > 0, effort);
            lastFit = IntStream.range(0, problem.binTypes().size())
                    .filter(type ->
                            problem.stock(type) > 0 && numbers.putIfAbsent(zoneOf(type), numbers.size()) == null)
                    .toArray();
            names = Arrays.stream(lastFit).mapToObj(this::zoneOf).toList();
        }

        List<String> zonesFor(int row) {
            effort.spend((long) COMPARISONS_FOR_A_FIT * lastFit.length);
            BitSet lacking = new BitSet();
            IntStream.range(0, lastFit.length)
                    .filter(zone -> !problem.fits(row, lastFit[zone]))
                    .forEach(lacking::set);
            var unused = lacking.isEmpty()
                    || inStock.anyFor(row, type -> {
                        int zone = Objects.requireNonNull(numbers.get(zoneOf(type)));
                        lastFit[zone] = lacking.get(zone) ? type : lastFit[zone];
                        lacking.clear(zone);
                        return lacking.isEmpty();
                    });
            return lists.computeIfAbsent(lacking, this::allBut);
        }

        private List<String> allBut(BitSet lacking) {
            List<String> zones = IntStream.range(0, names.size())
                    .filter(zone -> !lacking.get(zone))
                    .mapToObj(names::get)
                    .toList();
            return zones.size() > 1 ? zones : List.of();
        }

        private String zoneOf(int type) {
            return problem.binTypes().get(type).zone();
        }
    }
}
