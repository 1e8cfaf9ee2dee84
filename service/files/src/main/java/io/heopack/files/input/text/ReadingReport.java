package io.heopack.files.input.text;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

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

    /** An assumption that the user should see. */
    public void remark(String sentence) {
        remarks.add(sentence);
    }

    /** The lines that were passed over for such a reason. */
    public BitSet linesLeft(Predicate<String> reason) {
        BitSet lines = new BitSet();
        linesByReason.entrySet().stream()
                .filter(each -> reason.test(each.getKey()))
                .forEach(each -> lines.or(each.getValue()));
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

    /** Such as "lines 1-4, 7", cut short for a message. */
    public static String ranges(BitSet lines) {
        List<String> ranges = new ArrayList<>();
        int from = addRanges(lines, MOST_RANGES, ranges);
        String more = from < 0 ? "" : " and " + lines.get(from, lines.length()).cardinality() + " more";
        return (lines.cardinality() == 1 ? "line " : "lines ") + String.join(", ", ranges) + more;
    }

    /** Such as "1-4,7", in full, as a flag takes them. */
    public static String asFlag(BitSet lines) {
        List<String> ranges = new ArrayList<>();
        addRanges(lines, Integer.MAX_VALUE, ranges);
        return String.join(",", ranges);
    }

    /** Returns the first line that found no place, or -1. */
    private static int addRanges(BitSet lines, int most, List<String> ranges) {
        int from = lines.nextSetBit(0);
        for (; from >= 0 && ranges.size() < most; from = lines.nextSetBit(lines.nextClearBit(from))) {
            int to = lines.nextClearBit(from) - 1;
            ranges.add(from == to ? "" + from : from + "-" + to);
        }
        return from;
    }
}
