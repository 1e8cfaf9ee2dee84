@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@import io.heopack.files.report.text.Lines
@import java.util.List
@param List<Solved> jobs
<%-- A browser takes long enough over this many patterns or parts. --%>
!{int mostRows = 10_000;}
<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<title>${jobs.size() == 1 ? jobs.get(0).result().getRequestId() : jobs.size() + " packings"}</title>
<style>$unsafe{HtmlPage.style()}</style></head><body>
@for(int at = 0; at < jobs.size(); at++)
  !{Solved solved = jobs.get(at); Layouts layouts = new Layouts(solved); String anchor = "j" + at + "p";}
  <section>
  @template.title(solved.result().getRequestId(), solved.result().getStatus().name())
  @template.plan(solved, layouts, anchor, mostRows)
  @if(!layouts.all().isEmpty())
    @template.parts(solved, layouts, anchor, mostRows)
    <div class="whole"><h2>Convergence</h2>
    <p class="hint">${Lines.details(solved.result(), solved.units(), solved.wordForCost())}</p>
    @template.chart(solved)
    </div>
  @endif
  </section>
@endfor
</body></html>
