@param int rows
@param int mostRows
@param String what
@param String elsewhere
@if(rows > mostRows)
  <p class="warning">Only the first ${mostRows} of ${rows} ${what} are here. ${elsewhere}</p>
@endif
