@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@param Solved solved
@param Changes changes
@param int mostRows
!{var changed = changes.changed(); var filled = changes.ofEmptyBins();}
@if(changed.size() + filled.size() > 0)
  <h2>Before and after</h2>
  <p class="hint">Only the bins that change are here. A bar shows how full a bin is in its scarcest resource.</p>
  <table class="changes"><thead><tr><th>Bin</th><th>Before</th><th>After</th></tr></thead>
  @for(int type : changed.stream().limit(mostRows).toList())
    <tr><td>${solved.binName(type)}</td><td>@template.fill(Fill.of(solved, type, solved.heldIn(type)))</td>
    <td>@if(changes.after(type).isEmpty())${solved.binsOf(type) == 0 ? "drained" : "emptied"}@else@template.fill(Fill.of(solved, type, changes.after(type)))@endif</td></tr>
  @endfor
  @for(var pattern : filled.stream().limit(Math.max(0, mostRows - changed.size())).toList())
    <tr><td>${Solved.times(pattern.getCount())}${solved.binName(pattern.getBinType())}</td><td>empty</td>
    <td>@template.fill(Fill.of(solved, pattern.getBinType(), Changes.partsOf(pattern)))</td></tr>
  @endfor
  </table>
  @template.rest(changed.size() + filled.size(), mostRows, "bins", "")
@endif
