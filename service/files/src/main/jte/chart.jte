@import io.heopack.avro.ImprovementEvent
@import io.heopack.files.report.html.*
@import io.heopack.files.report.plan.*
@import io.heopack.files.report.text.Lines
@import io.heopack.files.units.Units
@param Solved solved
<%-- The labels are HTML, so that they keep their size on a narrow screen. --%>
!{var chart = new ConvergenceChart(solved); Units units = solved.units();}
<div class="chart"><div class="legend"><span class="cost">${solved.wordForCost()} ${units.showCost(solved.result().getCost())}</span> <span class="bound">bound ${units.showCost(solved.result().getLowerBound())}</span>
@if(units.costs() == Units.Costs.MIXED)<span>Both add a high penalty for what is left out to the price.</span>@endif</div>
<div class="values"><span>${units.showCost(chart.highest)}</span>@if(chart.lowest != chart.highest)<span>${units.showCost(chart.lowest)}</span>@endif</div>
<svg viewBox="0 0 ${ConvergenceChart.SIDE} ${ConvergenceChart.SIDE}" preserveAspectRatio="none" role="img" aria-label="Cost and lower bound against solver time">
<path class="bound" d="${chart.path(ImprovementEvent::getLowerBound)}"/><path class="cost" d="${chart.path(ImprovementEvent::getCost)}"/></svg>
<div class="times"><span>${Lines.time(0)}</span><span>${Lines.time(chart.endMs / 2)}</span><span>${Lines.time(chart.endMs)}</span></div></div>
