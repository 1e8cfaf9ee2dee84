// Validates an AsyncAPI description with the official parser. Warnings fail it too.
const { Parser, fromFile } = require("@asyncapi/parser");
const { AvroSchemaParser } = require("@asyncapi/avro-schema-parser");

const WARNING = 1;

async function main(file) {
  const parser = new Parser();
  parser.registerSchemaParser(AvroSchemaParser());
  const { document, diagnostics } = await fromFile(parser, file).parse();
  const faults = diagnostics.filter((each) => each.severity <= WARNING);
  faults.forEach((each) => console.error(`${each.path.join(".")}: ${each.message}`));
  if (!document || faults.length > 0) {
    process.exit(1);
  }
  console.log(`${file}: ${document.channels().length} channels, valid`);
}

main(process.argv[2]);
