@import io.heopack.files.input.text.ReadingReport
@import io.heopack.avro.Action
@import io.heopack.files.report.plan.*
@param Solved solved
@param Changes changes
@param int mostRows
!{var lines = changes.lines(); var emptyBins = changes.emptyBinsByType().entrySet();}
<h2>What to do</h2>
<p>${changes.summary()}</p>
@if(!emptyBins.isEmpty())
  <p>First have these empty bins ready: ${ReadingReport.listOf(emptyBins, 50, bins -> bins.getValue() + " × " + solved.binName(bins.getKey()))}.</p>
@endif
@if(!lines.isEmpty())
  <p class="hint">In this order, no bin is overloaded on the way. The steps of one wave may run at the same time. New pieces are placed afterwards.</p>
  <table class="changes"><thead><tr><th>Step</th><th>Wave</th><th>Pieces</th><th>From</th><th>To</th></tr></thead>
  @for(int step = 0; step < Math.min(mostRows, lines.size()); step++)
    !{var line = lines.get(step);}
    <tr><td>${step + 1}</td><td>${line.wave()}</td><td>${solved.itemLabel(line.move().index(), line.move().quantity())}</td>
    <td>${line.action() == Action.START ? "start it again" : changes.sourceOf(line)}</td>
    <td class="${line.pauses() ? "warning" : null}">${line.pauses() ? "stop it for now" : line.action() == Action.STOP ? "left out" : changes.targetOf(line)}</td></tr>
  @endfor
  </table>
  @template.rest(lines.size(), mostRows, "moves", "")
@endif
