// Confluent's own serde, for RegistryIT: "write TOPIC ID" prints a request in hex, and "read TOPIC HEX" a result as JSON.
const { AvroDeserializer, AvroSerializer, SchemaRegistryClient, SerdeType } = require("@confluentinc/schemaregistry");

async function main(url, action, topic, argument) {
  const registry = new SchemaRegistryClient({ baseURLs: [url] });
  const options = { subjectNameStrategyType: "TOPIC" };
  if (action === "write") {
    const request = { requestId: argument, binTypes: [{ capacity: 10 }], items: [{ size: 4, quantity: 3 }] };
    const serializer = new AvroSerializer(registry, SerdeType.VALUE, { ...options, useLatestVersion: true });
    console.log((await serializer.serialize(topic, request)).toString("hex"));
  } else {
    const deserializer = new AvroDeserializer(registry, SerdeType.VALUE, options);
    console.log(JSON.stringify(await deserializer.deserialize(topic, Buffer.from(argument, "hex"))));
  }
}

main(...process.argv.slice(2));
