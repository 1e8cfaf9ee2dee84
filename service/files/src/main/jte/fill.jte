@import io.heopack.files.input.text.ReadingReport
@import io.heopack.files.report.html.*
@import static io.heopack.files.report.html.HtmlPage.percent
@param Fill fill
<span class="gauge"><s><i style="width:${percent(Math.min(1, fill.share()), 1, 1)}"></i></s><span class="${fill.share() > 1 ? "warning" : null}">${percent(fill.share(), 1, 0)}${fill.resource().isEmpty() ? "" : " of " + fill.resource()}, ${ReadingReport.count(fill.pieces(), "piece")}</span></span>
