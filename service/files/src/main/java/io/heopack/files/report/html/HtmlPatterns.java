package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;
import static io.heopack.files.report.html.HtmlPage.percent;

import io.heopack.avro.Item;
import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Layouts.Layout;
import io.heopack.files.report.plan.Layouts.Part;
import io.heopack.files.report.plan.Solved;
import io.heopack.files.report.text.Columns80;
import io.heopack.files.units.Units;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Stream;

/** The numbered patterns. A bar shows each to scale, and a list below it names every piece, however narrow it is. */
final class HtmlPatterns {
    /** More pieces than this in a bin are drawn as one block for each part. */
    private static final int MOST_SINGLE_PIECES = 60;

    private static final int MOST_PARTS = 2_000;
    private static final int COLOURS = 8;
    /** So many digits fit across a full bar on A4. */
    private static final int CHARACTERS_ACROSS = 88;

    private static final int CHARACTERS_ACROSS_A_PHONE = 40;

    private final Solved solved;
    private final Layouts layouts;
    private final String anchor;
    private final Writer out;
    private final boolean balanced;
    /** What a bar of full width stands for. */
    private final long widest;

    HtmlPatterns(Solved solved, Layouts layouts, String anchor, Writer out) {
        this.solved = solved;
        this.layouts = layouts;
        this.anchor = anchor;
        this.out = out;
        balanced = solved.units().costs() == Units.Costs.LOADS;
        widest = layouts.all().stream().mapToLong(this::widthOf).max().orElse(1);
    }

    void write(int most) throws IOException {
        String unit = solved.units().size().heading();

        out.write("<h2>" + (balanced ? "Loads" : "Patterns") + "</h2>\n<p class=\"hint\">" + legend()
                + (unit.isEmpty()
                        ? ""
                        : " Sizes are in " + escape(solved.units().size().unitInWords()) + ".") + "</p>\n");
        for (Layout layout :
                layouts.all().subList(0, Math.min(most, layouts.all().size()))) {
            out.write("<div class=\"pattern\" id=\"" + anchor + layout.number() + "\"><span class=\"number\">"
                    + layout.number() + "</span><div>");
            heading(layout);
            bar(layout);
            gauges(layout);
            list(layout);
            out.write("</div></div>\n");
        }
        if (layouts.all().size() > most) {
            out.write("<p class=\"warning\">Only the first " + most + " of "
                    + layouts.all().size() + " patterns are here. A CSV cut list holds them all.</p>\n");
        }
    }

    private String legend() {
        boolean hasLosses = layouts.all().stream().anyMatch(layout -> solved.losses(layout.first()) > 0);
        boolean hasScrap = layouts.all().stream().anyMatch(layout -> solved.isScrap(layout.first()));
        if (solved.job().cutting()) {
            return "Cut from the left. Hatching is the offcut." + (hasScrap ? " Black is scrap." : "")
                    + (hasLosses ? " Grey is the trim and the set-ups." : "");
        }
        String bound = solved.job().speeds().isEmpty()
                ? "The dashed line is the least that the heaviest load can be."
                : "No plan is done before the dashed line.";
        return (balanced ? bound : "Hatching is room left.") + (hasLosses ? " Grey is reserved, or a set-up." : "");
    }

    private long lengthOf(Layout layout) {
        return balanced ? layouts.load(layout) : solved.type(layout.binType()).getCapacity();
    }

    /** A bar of a balance is as wide as its load counts. */
    private long widthOf(Layout layout) {
        return balanced ? layouts.countedLoad(layout) : lengthOf(layout);
    }

    private void heading(Layout layout) throws IOException {
        String stock = layouts.stockLabel(layout);
        String what = balanced && solved.job().speeds().isEmpty()
                ? (layout.count() == 1 ? "bin" : "bins") + (stock.isEmpty() ? "" : " of " + stock)
                : "× " + stock;
        String rest = (solved.isScrap(layout.first()) ? "scrap" : solved.wordForLeftOver()) + " "
                + solved.size(solved.leftOver(layout.first()));
        out.write("<div class=\"head\"><span><b>" + layout.count() + "</b> " + escape(what) + "</span><span>"
                + escape(lossesOf(layout) + (balanced ? loadOf(layout) : rest)) + "</span></div>");
    }

    private String lossesOf(Layout layout) {
        long trim = solved.type(layout.binType()).getTrim();
        long setUps = solved.losses(layout.first()) - trim;
        return (trim == 0 ? "" : (solved.job().cutting() ? "trim " : "reserved ") + solved.size(trim) + ", ")
                + (setUps == 0 ? "" : "set-ups " + solved.size(setUps) + ", ");
    }

    private String loadOf(Layout layout) {
        if (!solved.job().speeds().isEmpty()) {
            return "done after " + solved.units().size().showWithUnit(layouts.timeOf(layout));
        }
        return "load " + solved.size(layouts.load(layout))
                + (layouts.areUnequal() ? ", counts as " + solved.size(layouts.countedLoad(layout)) : "");
    }

    private void bar(Layout layout) throws IOException {
        long length = lengthOf(layout);
        long kerf = solved.request().getKerf();
        boolean singly = layout.parts().stream().mapToLong(Part::quantity).sum() <= MOST_SINGLE_PIECES;
        out.write("<div class=\"track\"><div class=\"bin" + (solved.isScrap(layout.first()) ? " scrap" : "")
                + "\" style=\"width:" + percent((double) widthOf(layout), (double) widest, 2) + "\">");
        if (solved.losses(layout.first()) > 0) {
            out.write("<i class=\"loss\" style=\"width:"
                    + percent((double) solved.losses(layout.first()), (double) length, 3) + "\"></i>");
        }
        if (layout.parts().size() > MOST_PARTS) {
            out.write("<i class=\"c0\" style=\"width:" + percent((double) layouts.load(layout), (double) length, 3)
                    + "\"></i>");
        }
        for (Part part : layout.parts().size() > MOST_PARTS ? List.<Part>of() : layout.parts()) {
            long pieces = singly ? 1 : part.quantity();
            double span = (double) (solved.item(part.row()).getSize() + kerf) * pieces;
            String block = "<i class=\"c" + part.row() % COLOURS + "\" style=\"width:"
                    + percent(span, (double) length, 3) + "\">" + labels(part.row(), pieces, span) + "</i>";
            out.write(block.repeat(singly ? (int) part.quantity() : 1));
        }
        out.write("</div>"
                + (balanced
                        ? "<u style=\"left:" + percent((double) solved.result().getLowerBound(), (double) widest, 2)
                                + "\"></u>"
                        : "")
                + "</div>");
    }

    /** The style sheet shows the one that suits the bar's width. */
    private String labels(int row, long pieces, double span) {
        String wide = labelWithin(row, pieces, span, CHARACTERS_ACROSS);
        String narrow = labelWithin(row, pieces, span, CHARACTERS_ACROSS_A_PHONE);
        return wide.equals(narrow)
                ? escape(wide)
                : "<span>" + escape(wide) + "</span><small>" + escape(narrow) + "</small>";
    }

    /** The id and the size, or the size, or nothing: a size is never shown in part. */
    private String labelWithin(int row, long pieces, double span, int charactersAcross) {
        double room = charactersAcross * span / (double) widest - 0.3;
        return Stream.of(
                        solved.itemLabel(row, pieces),
                        (pieces == 1 ? "" : pieces + " x ")
                                + solved.size(solved.item(row).getSize()))
                .filter(label -> Columns80.widthOf(label) <= room)
                .findFirst()
                .orElse("");
    }

    private void gauges(Layout layout) throws IOException {
        for (String resource : solved.units().resources().keySet()) {
            String share = percent((double) layouts.use(layout, resource), (double) layouts.limit(layout, resource), 1);
            out.write("<span class=\"gauge\"><s><i style=\"width:" + share + "\"></i></s>"
                    + escape(layouts.useLabel(layout, resource)) + "</span>");
        }
    }

    private void list(Layout layout) throws IOException {
        out.write("<ul>");
        for (Part part :
                layout.parts().subList(0, Math.min(MOST_PARTS, layout.parts().size()))) {
            Item item = solved.item(part.row());
            String size = "<b>" + escape(solved.size(item.getSize())) + "</b>";
            out.write("<li>" + (part.quantity() == 1 ? "" : part.quantity() + " × ")
                    + (item.getId().isEmpty() ? size : escape(Solved.name(item.getId())) + " (" + size + ")")
                    + escape(solved.keptLabel(part.row()))
                    + (item.getFamily().isEmpty()
                            ? ""
                            : " <span class=\"hint\">" + escape(Solved.name(item.getFamily())) + "</span>")
                    + "</li>");
        }
        out.write((layout.parts().size() > MOST_PARTS
                        ? "<li>and " + (layout.parts().size() - MOST_PARTS) + " more, in a CSV cut list</li>"
                        : "")
                + "</ul>");
    }
}
