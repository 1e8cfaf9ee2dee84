package io.heopack.files.report.html;

import static io.heopack.files.report.html.HtmlPage.escape;
import static io.heopack.files.report.html.HtmlPage.percent;

import io.heopack.files.report.plan.Layouts;
import io.heopack.files.report.plan.Shares;
import io.heopack.files.report.plan.Solved;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The picture of a balance of named resources: for each bin and resource, a bar for before and one for after, with a line at the fair share. */
final class HtmlShares {
    /** One bin that is far over its share must not shrink all other bars to nothing. */
    private static final double WIDEST = 3;

    private final Shares shares;

    /** The share that a bar of full width stands for. */
    private final double full;

    private HtmlShares(Shares shares) {
        this.shares = shares;
        Shares.Bins highest = shares.highest();
        full = Math.min(
                WIDEST,
                Stream.concat(highest.before().stream(), highest.after().stream())
                                .reduce(1.0, Math::max)
                        * 1.05);
    }

    /** Writes nothing for any other job. */
    static void write(Solved solved, Layouts layouts, int mostRows, Writer out) throws IOException {
        Optional<Shares> shares = Shares.of(solved, layouts);
        if (shares.isPresent()) {
            new HtmlShares(shares.get()).write(mostRows, out);
        }
    }

    private void write(int mostRows, Writer out) throws IOException {
        out.write(
                "<h2>Shares</h2>\n<p class=\"hint\">A bar is a bin's load as a part of its fair share, which is the dashed line. "
                        + (shares.haveABefore() ? "Grey is before, and blue after." : "")
                        + "</p>\n<div class=\"shares\">\n");
        out.write(row(shares.highest(), "peak"));
        for (Shares.Bins bins :
                shares.all().subList(0, Math.min(mostRows, shares.all().size()))) {
            out.write(row(bins, ""));
        }
        out.write("</div>\n" + HtmlPage.rest(shares.all().size(), mostRows, "bins"));
    }

    private String row(Shares.Bins bins, String kind) {
        List<String> names = shares.names();
        return IntStream.range(0, names.size())
                .mapToObj(at -> "<span>" + escape(names.get(at) + " " + shares.describe(bins, at)) + "<s>"
                        + (shares.haveABefore() ? bar("before", bins.before().get(at)) : "")
                        + bar("after", bins.after().get(at)) + "<u style=\"left:" + percent(1, full, 1)
                        + "\"></u></s></span>")
                .collect(Collectors.joining(
                        "", "<div class=\"" + kind + "\"><b>" + escape(bins.name()) + "</b>", "</div>\n"));
    }

    private String bar(String kind, double share) {
        return "<i class=\"" + kind + "\" style=\"width:" + percent(Math.min(full, share), full, 1) + "\"></i>";
    }
}
