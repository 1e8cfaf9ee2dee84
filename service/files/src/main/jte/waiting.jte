@param String id
@template.title(id, "WAITING")
<p>Kafka holds it, and no instance has published a packing yet.</p>
