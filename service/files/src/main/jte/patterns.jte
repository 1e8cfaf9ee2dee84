@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@import static io.heopack.files.report.html.HtmlPage.percent
@param Solved solved
@param Layouts layouts
@param String anchor
@param int mostRows
!{var bars = new Bars(solved, layouts); var sizes = solved.units().size(); boolean isCut = solved.job().cutting(); boolean hasSpeeds = !solved.job().speeds().isEmpty();}
<h2>${bars.showLoads ? "Loads" : "Patterns"}</h2>
<p class="hint">
@if(isCut)Cut from the left. Hatching is the offcut.@elseif(hasSpeeds)No plan is done before the dashed line.@elseif(bars.showLoads)The dashed line is the least that the heaviest load can be.@else Hatching is room left.@endif
@if(isCut && layouts.all().stream().anyMatch(Layouts.Layout::isScrap))Black is scrap.@endif
@if(layouts.all().stream().anyMatch(layout -> layout.losses() > 0))Grey is ${isCut ? "the trim and the set-ups" : "reserved, or a set-up"}.@endif
@if(!sizes.heading().isEmpty())Sizes are in ${sizes.unitInWords()}.@endif
</p>
@for(var layout : layouts.all().stream().limit(mostRows).toList())
  !{String stock = layouts.stockLabel(layout); long trim = solved.type(layout.binType()).getTrim();}
  <div class="pattern" id="${anchor}${layout.number()}"><span class="number">${layout.number()}</span><div>
  <div class="head"><span><b>${layout.count()}</b> @if(bars.showLoads && !hasSpeeds)${layout.count() == 1 ? "bin" : "bins"}${stock.isEmpty() ? "" : " of "}@else× @endif${stock}</span>
  <span>@if(trim > 0)${isCut ? "trim" : "reserved"} ${sizes.show(trim)}, @endif@if(layout.losses() > trim)set-ups ${sizes.show(layout.losses() - trim)}, @endif
  @if(hasSpeeds)
    done after ${sizes.showWithUnit(layouts.timeOf(layout))}
  @elseif(bars.showLoads)
    load ${sizes.show(layouts.load(layout))}@if(layouts.areUnequal()), counts as ${sizes.show(layouts.countedLoad(layout))}@endif
  @else
    ${layout.isScrap() ? "scrap" : solved.wordForLeftOver()} ${sizes.show(layout.leftOver())}
  @endif
  </span></div>
  <div class="track"><div class="${layout.isScrap() ? "bin scrap" : "bin"}" style="width:${bars.across(bars.extentOf(layout))}">
  @if(layout.losses() > 0)<i class="loss" style="width:${bars.within(layout, layout.losses())}"></i>@endif
  @for(var block : bars.blocksOf(layout))
    <i class="c${block.colour()}" style="width:${block.width()}">@if(block.label().equals(block.shortLabel()))${block.label()}@else<span>${block.label()}</span><small>${block.shortLabel()}</small>@endif</i>
  @endfor
  </div>@if(bars.showLoads)<u style="left:${bars.across(solved.result().getLowerBound())}"></u>@endif</div>
  @for(String resource : solved.units().resources().keySet())
    <span class="gauge"><s><i style="width:${percent(layouts.use(layout, resource), layouts.limit(layout, resource), 1)}"></i></s>${layouts.useLabel(layout, resource)}</span>
  @endfor
  <ul>
  @for(var part : layout.parts().stream().limit(Bars.MOST_PARTS).toList())
    !{var item = solved.item(part.row()); boolean isNamed = !item.getId().isEmpty();}
    <li>${Solved.times(part.quantity())}@if(isNamed)${Solved.name(item.getId())} (@endif<b>${sizes.show(item.getSize())}</b>@if(isNamed))@endif${solved.keptLabel(part.row())}@if(!item.getFamily().isEmpty()) <span class="hint">${Solved.name(item.getFamily())}</span>@endif</li>
  @endfor
  @if(layout.parts().size() > Bars.MOST_PARTS)<li>and ${layout.parts().size() - Bars.MOST_PARTS} more, in a CSV cut list</li>@endif
  </ul></div></div>
@endfor
@template.rest(layouts.all().size(), mostRows, "patterns", "A CSV cut list holds them all.")
