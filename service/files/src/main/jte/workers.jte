@import io.heopack.files.report.plan.*
@import java.util.List
@import java.util.stream.Collectors
@param Solved solved
@param Layouts layouts
!{var sizes = solved.units().size(); var busy = layouts.all().stream().collect(Collectors.groupingBy(Layouts.Layout::binType));}
<table class="workers"><thead><tr><th>Worker</th><th>Speed</th><th>Work</th><th>Set-ups</th><th>Done after</th></tr></thead>
@for(int worker = 0; worker < solved.job().speeds().size(); worker++)
  <tr><td>${solved.binName(worker)}</td><td>${solved.job().speeds().get(worker).toPlainString()}</td>
  @for(var layout : busy.getOrDefault(worker, List.of()))
    <td>${sizes.showWithUnit(layouts.load(layout) - layout.losses())}</td><td>${sizes.showWithUnit(layout.losses())}</td><td>${sizes.showWithUnit(layouts.timeOf(layout))}</td>
  @else
    <td colspan="3">idle</td>
  @endfor
  </tr>
@endfor
</table>
<p class="hint">Work and set-ups are as long as they take at speed 1.</p>
