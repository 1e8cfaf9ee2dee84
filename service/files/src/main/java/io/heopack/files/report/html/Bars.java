package io.heopack.files.report.html;

import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Columns80;
import io.heopack.files.units.Units;
import java.util.Collections;
import java.util.List;

/** The geometry of the bars that show the patterns to scale. A bar of a balance is as wide as its load counts. */
public final class Bars {
    /** A bin with more parts than this is drawn as one block, and its list is cut short. */
    public static final int MOST_PARTS = 2_000;
    /** More pieces than this in a bin are drawn as one block for each part. */
    private static final int MOST_SINGLE_PIECES = 60;

    private static final int COLOURS = 8;
    /** So many digits fit across a full bar on A4. */
    private static final int CHARACTERS_ACROSS = 88;

    private static final int CHARACTERS_ACROSS_A_PHONE = 40;

    public final boolean showLoads;
    private final Solved solved;
    private final Layouts layouts;
    /** What a bar of full width stands for. */
    private final long widest;

    /** The style sheet shows the label that suits the bar's width. */
    public record Block(int colour, String width, String label, String shortLabel) {}

    public Bars(Solved solved, Layouts layouts) {
        this.solved = solved;
        this.layouts = layouts;
        showLoads = solved.units().costs() == Units.Costs.LOADS;
        widest = layouts.all().stream().mapToLong(this::extentOf).max().orElse(1);
    }

    /** As a part of the full width. */
    public String across(long size) {
        return HtmlPage.percent((double) size, (double) widest, 2);
    }

    public long extentOf(Layout layout) {
        return showLoads ? layouts.countedLoad(layout) : layouts.capacity(layout);
    }

    /** As a part of that bar. */
    public String within(Layout layout, double size) {
        return HtmlPage.percent(size, (double) (showLoads ? layouts.load(layout) : layouts.capacity(layout)), 3);
    }

    public List<Block> blocksOf(Layout layout) {
        if (layout.parts().size() > MOST_PARTS) {
            return List.of(new Block(0, within(layout, (double) layouts.load(layout)), "", ""));
        }
        boolean singly = layout.pieces() <= MOST_SINGLE_PIECES;
        return layout.parts().stream()
                .flatMap(part -> Collections.nCopies(
                        singly ? (int) part.quantity() : 1, blockOf(layout, part.row(), singly ? 1 : part.quantity()))
                        .stream())
                .toList();
    }

    private Block blockOf(Layout layout, int row, long pieces) {
        double span = (double) (solved.item(row).getSize() + solved.request().getKerf()) * pieces;
        String size = (pieces == 1 ? "" : pieces + " x ")
                + solved.size(solved.item(row).getSize());
        List<String> labels = List.of(solved.itemLabel(row, pieces), size);
        String label = firstThatFits(labels, CHARACTERS_ACROSS * span);
        return new Block(
                row % COLOURS, within(layout, span), label, firstThatFits(labels, CHARACTERS_ACROSS_A_PHONE * span));
    }

    /** A size is never shown in part. */
    private String firstThatFits(List<String> labels, double room) {
        return labels.stream()
                .filter(label -> Columns80.widthOf(label) <= room / (double) widest - 0.3)
                .findFirst()
                .orElse("");
    }
}
