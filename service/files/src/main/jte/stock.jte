@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@import java.util.Objects
@param Solved solved
@param Overview overview
!{boolean isCut = solved.job().cutting(); boolean hasPrices = solved.hasPrices();}
!{boolean isLimited = solved.request().getBinTypes().stream().anyMatch(type -> type.getStock() != null);}
<h2>${isCut ? "To buy or take from stock" : "Bins to use"}</h2>
<table class="stock"><thead><tr><th>${isCut ? "Stock" : "Bin type"}</th><th>Needed</th>@if(isLimited)<th>${isCut ? "In stock" : "Available"}</th>@endif
@if(hasPrices)<th>Cost</th>@endif<th>${isCut ? "Yield" : "Filled"}</th><th>Patterns</th></tr></thead>
@for(var same : overview.byStock())
  !{var first = same.get(0); long count = same.stream().mapToLong(Layouts.Layout::count).sum();}
  <tr><td>${overview.layouts().stockLabel(first)}</td><td><b>${count}</b></td>@if(isLimited)<td>${Objects.toString(solved.stock(first.binType()), "any")}</td>@endif
  @if(hasPrices)<td>${solved.units().showCost(count * solved.cost(first.binType()))}</td>@endif
  <td>${overview.yieldOf(same)}</td><td>${first.number()}${same.size() == 1 ? "" : "–" + same.get(same.size() - 1).number()}</td></tr>
@endfor
@if(hasPrices)
  @for(var cost : overview.furtherCosts().entrySet())
    <tr><td colspan="${isLimited ? 3 : 2}">${cost.getKey()}</td><td>${solved.units().showCost(cost.getValue())}</td><td colspan="2"></td></tr>
  @endfor
@endif
</table>
