@import io.heopack.files.report.plan.*
@import java.util.stream.Stream
@import static io.heopack.files.report.html.HtmlPage.percent
@param Shares shares
@param int mostRows
<%-- A bar of full width stands for the highest share, but for no more than 3, so that one bin cannot shrink all other bars to nothing. --%>
!{var peak = shares.highest(); var names = shares.names();}
!{double full = Math.min(3, 1.05 * Stream.concat(peak.before().stream(), peak.after().stream()).reduce(1.0, Math::max));}
<h2>Shares</h2>
<p class="hint">A bar is a bin's load as a part of its fair share, which is the dashed line. @if(shares.haveABefore())Grey is before, and blue after.@endif</p>
<div class="shares">
@for(var bins : Stream.concat(Stream.of(peak), shares.all().stream().limit(mostRows)).toList())
  <div class="${bins == peak ? "peak" : null}"><b>${bins.name()}</b>
  @for(int at = 0; at < names.size(); at++)
    <span>${names.get(at)} ${shares.describe(bins, at)}<s>@if(shares.haveABefore())<i class="before" style="width:${percent(Math.min(full, bins.before().get(at)), full, 1)}"></i>@endif<i class="after" style="width:${percent(Math.min(full, bins.after().get(at)), full, 1)}"></i><u style="left:${percent(1, full, 1)}"></u></s></span>
  @endfor
  </div>
@endfor
</div>
@template.rest(shares.all().size(), mostRows, "bins", "")
