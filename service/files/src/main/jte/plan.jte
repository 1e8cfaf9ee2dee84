@import io.heopack.files.input.text.ReadingReport
@import io.heopack.avro.Status
@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@param Solved solved
@param Layouts layouts
@param String anchor
@param int mostRows
<%-- What to do comes before how the result looks. The anchor starts the ids of the patterns. --%>
!{var overview = new Overview(solved, layouts); var leftOut = layouts.leftOut(); var offcuts = layouts.withOffcuts();}
<p class="${solved.result().getError() != null || solved.result().getStatus() == Status.PARTIAL ? "warning" : null}">${overview.verdict()}</p>
@if(!leftOut.isEmpty())
  <p class="warning">Left out: ${ReadingReport.listOf(leftOut, 200, part -> solved.itemLabelWithGroup(part.row(), part.quantity()))}.</p>
@endif
@template.reasons(solved)
@if(solved.changes().isPresent())
  @template.moves(solved, solved.changes().get(), mostRows)
@endif
@if(!layouts.all().isEmpty())
  @if(!solved.units().balanced())
    @template.stock(solved, overview)
  @endif
  <dl>@for(var figure : overview.figures().entrySet())<div><dt>${figure.getKey()}</dt><dd>${figure.getValue()}</dd></div>@endfor</dl>
  @for(String sentence : layouts.offcutsAndScrap().or(layouts::whatLoadsInclude).stream().toList())
    <p>${sentence}</p>
  @endfor
  @if(solved.job().cutting() && !offcuts.isEmpty())
    <p>${offcuts.size() > 12 ? "The longest offcuts" : "Offcuts"}: ${ReadingReport.listOf(offcuts, 12, each -> Solved.times(each.count()) + solved.units().size().showWithUnit(each.leftOver()) + " (pattern " + each.number() + ")")}.</p>
  @endif
  @if(!solved.job().speeds().isEmpty())
    @template.workers(solved, layouts)
  @elseif(layouts.areUnequal())
    <p class="hint">A load counts for what it would be in the largest bin.</p>
  @endif
@endif
@for(String sentence : solved.job().report())
  <p class="hint">${sentence}</p>
@endfor
@if(solved.units().byShares() && !layouts.all().isEmpty())
  @template.shares(Shares.of(solved, layouts).orElseThrow(), mostRows)
@elseif(solved.changes().isPresent())
  @template.changes(solved, solved.changes().get(), mostRows)
@endif
@if(!layouts.all().isEmpty())
  @template.patterns(solved, layouts, anchor, mostRows)
@endif
