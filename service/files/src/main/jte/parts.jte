@import io.heopack.files.report.plan.*
@param Solved solved
@param Layouts layouts
@param String anchor
@param int mostRows
!{var places = layouts.placesOfRows(); String unit = solved.units().size().heading(); int mostPointers = 60;}
!{boolean areNamed = places.keySet().stream().anyMatch(row -> !solved.item(row).getId().isEmpty());}
!{boolean areGrouped = places.keySet().stream().anyMatch(row -> !solved.item(row).getGroup().isEmpty());}
<h2>Parts</h2>
<table class="parts"><thead><tr>@if(areNamed)<th class="text">Part</th>@endif@if(areGrouped)<th class="text">Group</th>@endif
@for(var kept : solved.job().rows().kept)<th class="text">${Solved.name(kept.heading())}</th>@endfor
<th>Size${unit.isEmpty() ? "" : ", " + unit}</th><th>Pieces</th><th class="text">In pattern (pieces)</th></tr></thead>
@for(var row : places.entrySet().stream().limit(mostRows).toList())
  !{var item = solved.item(row.getKey()); var patterns = row.getValue().keySet().stream().limit(mostPointers).toList();}
  <tr>@if(areNamed)<td class="text">${Solved.name(item.getId())}</td>@endif@if(areGrouped)<td class="text">${Solved.name(item.getGroup())}</td>@endif
  @for(String kept : solved.keptCells(row.getKey()))<td class="text">${Solved.name(kept)}</td>@endfor
  <td>${solved.size(item.getSize())}</td><td>${row.getValue().values().stream().mapToLong(Long::longValue).sum()}</td>
  <td class="text">@for(int pattern : patterns)${pattern == patterns.get(0) ? "" : ", "}@if(pattern == 0)<span class="warning">left out</span>@else<a href="#${anchor}${pattern}">${pattern}</a>@endif&nbsp;(${row.getValue().get(pattern)})@endfor
  @if(row.getValue().size() > mostPointers)and ${row.getValue().size() - mostPointers} more@endif</td></tr>
@endfor
</table>
@template.rest(places.size(), mostRows, "parts", "A CSV cut list holds them all.")
