@import io.heopack.files.report.plan.*
@param Solved solved
!{var reasons = ErrorWording.reasons(solved, 200);}
@if(!reasons.isEmpty())
  <h2>Why</h2>
  <ul>@for(String reason : reasons)<li>${reason}</li>@endfor</ul>
@endif
