@import io.heopack.avro.StopReason
@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@import io.heopack.files.report.text.Lines
@param LiveView view
!{Solved solved = view.solved(); var result = solved.result();}
@template.title(result.getRequestId(), result.getStatus().name())
@if(result.getStopReason() == StopReason.CANCELLED)
  <p class="warning">It was cancelled${result.getError() == null ? ", and this is its best packing until then" : ""}.</p>
@endif
@if(result.getError() != null)
  <p class="warning">${result.getError().getMessage()}</p>
  @template.reasons(solved)
@else
  <p>${Lines.standing(result, solved.units(), solved.wordForCost())}</p>
  @template.chart(solved)
  @if(!view.missingSteps().isEmpty())
    <p class="hint">${view.missingSteps()} An instance keeps only the steps of recent jobs, and none from long before it started.</p>
  @endif
  @if(!view.scaleOfTheJson().isEmpty())
    <p class="hint">The JSON has whole numbers only: ${view.scaleOfTheJson()}.</p>
  @endif
  @if(view.withBins())
    @template.plan(solved, new Layouts(solved), "p", 200)
  @else
    <p class="hint">The bins are not drawn: the job is large, or Kafka no longer has its request.</p>
  @endif
@endif
