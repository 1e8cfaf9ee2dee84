@param String id
@param String status
<h1>${id} <span class="status ${status}">${status}</span></h1>
