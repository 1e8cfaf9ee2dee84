package io.heopack.files.report.text;

import io.heopack.files.report.plan.Changes;
import io.heopack.files.report.plan.ErrorWording;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Payment;
import io.heopack.files.report.plan.Shares;
import io.heopack.files.report.plan.Solved;
import io.heopack.support.FlagNames;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** A result as a table for a terminal, with its summary last, where it stays in sight. */
public final class TextReport {
    private static final int MOST_PARTS_A_BIN = 40;
    private static final int MOST_CAUSES = 20;
    private static final int NARROWEST_CONTENTS = 30;

    private final Solved solved;
    private final Layouts layouts;
    private final PrintWriter out;

    private TextReport(Solved solved, PrintWriter out) {
        this.solved = solved;
        this.out = out;
        layouts = new Layouts(solved);
    }

    /** Prints at most that many patterns, what is left out, and the summary. */
    public static void print(Solved solved, int mostPatterns, PrintWriter out) {
        if (mostPatterns > 0 || !solved.result().getUnpacked().isEmpty()) {
            new TextReport(solved, out).printPlan(mostPatterns);
        }
        ErrorWording.reasons(solved, MOST_CAUSES).stream()
                .limit(mostPatterns)
                .forEach(reason -> printSentence(reason, out));
        if (Payment.differsFromCost(solved)) {
            printSentence("To pay: " + Payment.toPay(solved) + ". Left out: " + Payment.leftOut(solved) + ".", out);
        }
        Lines.summaryLines(solved.result(), solved.units(), solved.wordForCost())
                .forEach(out::println);
    }

    private void printPlan(int mostPatterns) {
        List<Layouts.Layout> all = layouts.all();
        if (!all.isEmpty() && mostPatterns > 0) {
            printTable(all.subList(0, Math.min(mostPatterns, all.size())));
            if (all.size() > mostPatterns) {
                out.println("  ... and " + (all.size() - mostPatterns) + " more patterns; " + FlagNames.JSON + " and "
                        + FlagNames.OUTPUT + " give them all");
            }
        }
        if (!layouts.leftOut().isEmpty()) {
            printHanging("Left out: ", labels(layouts.leftOut(), solved::itemLabelWithGroup), List.of());
        }
        if (mostPatterns > 0) {
            solved.changes().ifPresent(changes -> printMoves(changes, mostPatterns));
            Shares.of(solved, layouts).ifPresent(shares -> printShares(shares, mostPatterns));
            solved.evenEnough().ifPresent(this::printSentence);
            layouts.offcutsAndScrap().ifPresent(this::printSentence);
            layouts.whatLoadsInclude().ifPresent(this::printSentence);
            layouts.finishingTime()
                    .ifPresent(time -> printSentence(
                            "The last worker is done after " + time + ". Loads count as on the fastest."));
        }
    }

    private void printMoves(Changes changes, int most) {
        List<Changes.Line> moves = changes.lines();
        if (!moves.isEmpty()) {
            out.println("Moves, in this order:");
        }
        int width = Integer.toString(Math.min(most, moves.size())).length();
        for (int step = 0; step < Math.min(most, moves.size()); step++) {
            String number = StringUtils.leftPad((step + 1) + "  ", width + 4);
            printHanging(number, List.of(changes.describe(moves.get(step))), List.of());
        }
        if (moves.size() > most) {
            out.println("  ... and " + (moves.size() - most) + " more; " + FlagNames.MOVES + " gives them all");
        }
        printSentence(changes.summary());
    }

    private void printShares(Shares shares, int most) {
        out.println("Loads, as parts of their fair shares:");
        List<Shares.Bins> shown = Stream.concat(shares.all().stream().limit(most), Stream.of(shares.highest()))
                .toList();
        int width = shown.stream()
                .map(Shares.Bins::name)
                .mapToInt(Columns80::widthOf)
                .reduce(0, Math::max);
        List<String> names = shares.names();
        for (Shares.Bins bins : shown) {
            Stream<String> parts =
                    IntStream.range(0, names.size()).mapToObj(at -> names.get(at) + " " + shares.describe(bins, at));
            String name = bins.name() + " ".repeat(width - Columns80.widthOf(bins.name()));
            printHanging("  " + name + "  ", parts.toList(), List.of());
        }
    }

    private void printSentence(String text) {
        printSentence(text, out);
    }

    private static void printSentence(String text, PrintWriter out) {
        Columns80.wrap(List.of(text), Columns80.WIDTH).forEach(out::println);
    }

    private void printTable(List<Layouts.Layout> shown) {
        List<String> headings = headings();
        int[] widths = IntStream.range(0, headings.size())
                .map(at -> shown.stream()
                        .mapToInt(layout -> figures(layout).get(at).length())
                        .reduce(headings.get(at).length(), Math::max))
                .toArray();
        out.println(aligned(headings, widths) + "Contents");
        String stock = "";
        for (Layouts.Layout layout : shown) {
            if (!layouts.stockLabel(layout).equals(stock)) {
                stock = layouts.stockLabel(layout);
                boolean unnamed = layout.group().isEmpty()
                        && solved.type(layout.binType()).getId().isEmpty();
                printSentence(unnamed ? "Bins of " + stock : stock);
            }
            List<String> uses = solved.units().resources().keySet().stream()
                    .map(resource -> layouts.useLabel(layout, resource))
                    .toList();
            printHanging(aligned(figures(layout), widths), labels(layout.parts(), solved::itemLabel), uses);
        }
    }

    private List<String> headings() {
        if (solved.units().balanced()) {
            return layouts.areUnequal() ? List.of("Bins", "Load", "Counts") : List.of("Bins", "Load");
        }
        return solved.request().getMinOffcut() > 0
                ? List.of("Bins", "Load", "Offcut", "Scrap")
                : List.of("Bins", "Load", solved.job().cutting() ? "Offcut" : "Left");
    }

    /** There may be more of them than headings. */
    private List<String> figures(Layouts.Layout layout) {
        String left = solved.size(solved.units().balanced() ? layouts.countedLoad(layout) : layout.leftOver());
        boolean isScrap = !solved.units().balanced() && layout.isScrap();
        String load = solved.size(layouts.load(layout));
        return List.of(Long.toString(layout.count()), load, isScrap ? "" : left, isScrap ? left : "");
    }

    private static String aligned(List<String> cells, int[] widths) {
        return IntStream.range(0, widths.length)
                        .mapToObj(at -> StringUtils.leftPad(cells.get(at), widths[at] + 2))
                        .collect(Collectors.joining())
                + "  ";
    }

    /** The parts stand beside the start, or below it if that leaves them too little room. */
    private void printHanging(String start, List<String> parts, List<String> below) {
        boolean beside = Columns80.WIDTH - start.length() >= NARROWEST_CONTENTS;
        int indent = beside ? start.length() : Columns80.WIDTH - 2 * NARROWEST_CONTENTS;
        List<String> lines = new ArrayList<>(Columns80.wrap(parts, Columns80.WIDTH - indent));
        lines.addAll(below.isEmpty() ? List.of() : Columns80.wrap(below, Columns80.WIDTH - indent));
        out.println(beside ? start + lines.remove(0) : start.stripTrailing());
        lines.forEach(line -> out.println(" ".repeat(indent) + line));
    }

    private List<String> labels(List<Layouts.Part> parts, BiFunction<Integer, Long, String> label) {
        List<String> labels = new ArrayList<>();
        parts.stream().limit(MOST_PARTS_A_BIN).forEach(part -> labels.add(label.apply(part.row(), part.quantity())));
        if (parts.size() > MOST_PARTS_A_BIN) {
            labels.add("and " + (parts.size() - MOST_PARTS_A_BIN) + " more");
        }
        return labels;
    }
}
