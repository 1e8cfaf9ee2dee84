package io.heopack.files.input.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects what was read from one file and what was not, so that nothing is dropped in silence. */
public final class ReadingReport {
    /** Reasons for passing a line over. The user has chosen the first, and has to trust the reader for the others. */
    public static final String HIDDEN = "hidden";

    public static final String TITLE = "title";
    public static final String NOTE = "note";
    public static final String NO_SIZE = "no size";
    public static final String SWITCHED_OFF = "switched off";

    private static final int MOST_RANGES = 12;

    private final String label;
    private final List<String> uses = new ArrayList<>();
    private final List<String> unused = new ArrayList<>();
    private final Map<String, BitSet> linesByReason = new LinkedHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    ReadingReport(String label) {
        this.label = label;
    }

    /** Such as "size 'Length'". */
    public void use(String what) {
        uses.add(what);
    }

    /** Such as "column 'Price'". */
    public void leave(String what) {
        unused.add(what);
    }

    public void leaveLine(int line, String reason) {
        linesByReason.computeIfAbsent(reason, key -> new BitSet()).set(line);
    }

    /** The same if there is a reason. Returns whether there is. */
    public boolean leaves(Line line, @Nullable String reason) {
        Optional.ofNullable(reason).ifPresent(given -> leaveLine(line.number, given));
        return reason != null;
    }

    /** An assumption that the user should see. */
    public void remark(String sentence) {
        remarks.add(sentence);
    }

    /** The lines that were passed over for such a reason. */
    public BitSet linesLeft(Predicate<String> reason) {
        BitSet lines = new BitSet();
        linesByReason.keySet().stream().filter(reason).map(linesByReason::get).forEach(lines::or);
        return lines;
    }

    /** {@code counts} says how much was read, such as "4 rows, 83 pieces". */
    public List<String> sentences(String counts) {
        List<String> sentences = new ArrayList<>();
        sentences.add(label + ": " + counts + (uses.isEmpty() ? "" : "; " + String.join(", ", uses)) + ".");
        List<String> all = new ArrayList<>(unused);
        linesByReason.forEach((reason, lines) -> all.add(ranges(lines) + " (" + reason + ")"));
        if (!all.isEmpty()) {
            sentences.add(label + ": not used: " + String.join(", ", all) + ".");
        }
        remarks.forEach(remark -> sentences.add(label + ": " + remark + "."));
        return sentences;
    }

    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** At most that many, with commas between them. */
    public static <T> String listOf(Collection<T> all, int most, Function<T, String> label) {
        String rest = all.size() > most ? ", and " + (all.size() - most) + " more" : "";
        return all.stream().limit(most).map(label).collect(Collectors.joining(", ", "", rest));
    }

    /** Such as "lines 1-4, 7", cut short for a message. */
    public static String ranges(BitSet lines) {
        return (lines.cardinality() == 1 ? "line " : "lines ") + listOf(rangesIn(lines), MOST_RANGES, range -> range);
    }

    static List<String> rangesIn(BitSet lines) {
        List<String> ranges = new ArrayList<>();
        for (int from = lines.nextSetBit(0); from >= 0; from = lines.nextSetBit(lines.nextClearBit(from))) {
            int to = lines.nextClearBit(from) - 1;
            ranges.add(from == to ? "" + from : from + "-" + to);
        }
        return ranges;
    }
}
