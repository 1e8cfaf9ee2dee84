#!/usr/bin/python3
"""Sends BPPLIB files to heopack and checks what comes back. It needs only the schema files.

    apt-get install python3-confluent-kafka python3-avro
    examples/client.py examples/parcels.txt
"""

import argparse
import io
import sys
import time
import uuid
from pathlib import Path
from typing import Any

import avro.io
import avro.schema
from confluent_kafka import Consumer, Producer, TopicPartition

Record = dict[str, Any]

# Each version's header for single-object encoding, from docs/messages.md. Avro 1.11 for Python computes a wrong one for version 3.
HEADERS = {1: "c301d98a9792087be1d0", 2: "c3014f7715a4a5ef98ca", 3: "c301b2c17a711594c596"}
SCHEMAS = Path(__file__).resolve().parent.parent / "schemas" / "released"
PATIENCE_SECONDS = 60


def schema_of(name: str, version: int = 1) -> avro.schema.Schema:
    return avro.schema.parse((SCHEMAS / str(version) / f"{name}.avsc").read_text(encoding="utf-8"))


# Requests of versions 1 to 3 get replies of version 1.
RESULT = schema_of("PackingResult")
REPLIES = {"results": RESULT, "best": RESULT, "improvements": schema_of("ImprovementEvent")}


def read_request(path: Path) -> Record:
    _, capacity, *sizes = map(int, path.read_text(encoding="utf-8").split())
    return {
        "requestId": f"{path.stem}-{uuid.uuid4().hex[:8]}",
        "binTypes": [{"capacity": capacity}],
        "items": [{"size": size} for size in sizes],
    }


def with_defaults(schema: avro.schema.Schema, value: Any) -> Any:
    """Python's Avro writer does not fill in defaults."""
    if schema.type == "array":
        return [with_defaults(schema.items, each) for each in value]
    if schema.type != "record":
        return value
    return {
        field.name: with_defaults(field.type, value[field.name]) if field.name in value else field.default
        for field in schema.fields
    }


def encode(request: Record, version: int) -> bytes:
    schema, out = schema_of("PackingRequest", version), io.BytesIO()
    avro.io.DatumWriter(schema).write(with_defaults(schema, request), avro.io.BinaryEncoder(out))
    return bytes.fromhex(HEADERS[version]) + out.getvalue()


def decode(schema: avro.schema.Schema, value: bytes) -> Record:
    """Skips the header: 5 bytes of Confluent framing, or 10 of single-object encoding."""
    body = value[5:] if value[0] == 0 else value[10:]
    return avro.io.DatumReader(schema).read(avro.io.BinaryDecoder(io.BytesIO(body)))


def listen(servers: str, prefix: str) -> Consumer:
    """Fixes the position at the end of each reply topic, so that no reply can slip past."""
    consumer = Consumer(
        {
            "bootstrap.servers": servers,
            "group.id": "never-joined",
            "enable.auto.commit": False,
            "isolation.level": "read_committed",
        }
    )
    positions = []
    for topic in (f"{prefix}.{kind}" for kind in REPLIES):
        for partition in consumer.list_topics(topic, timeout=10).topics[topic].partitions:
            _, end = consumer.get_watermark_offsets(TopicPartition(topic, partition), timeout=10)
            positions.append(TopicPartition(topic, partition, end))
    consumer.assign(positions)
    return consumer


def is_complete(replies: dict[str, list[Record]]) -> bool:
    return (
        len(replies["results"]) > 0
        and any(best["status"] != "RUNNING" for best in replies["best"])
        and any(event["kind"] == "FINISHED" for event in replies["improvements"])
    )


def collect(consumer: Consumer, ids: list[str]) -> dict[str, dict[str, list[Record]]]:
    replies: dict[str, dict[str, list[Record]]] = {id_: {kind: [] for kind in REPLIES} for id_ in ids}
    last_heard = time.monotonic()
    while not all(map(is_complete, replies.values())):
        message = consumer.poll(1)
        if time.monotonic() - last_heard > PATIENCE_SECONDS:
            sys.exit("No reply. Is 'heopack serve' running?")
        if message is None or message.error():
            continue
        job = replies.get((message.key() or b"").decode(errors="replace"))
        if job is not None:
            kind = message.topic().rsplit(".", 1)[1]
            job[kind].append(decode(REPLIES[kind], message.value()))
            last_heard = time.monotonic()
    return replies


def faults_of(request: Record, replies: dict[str, list[Record]]) -> list[str]:
    result, events = replies["results"][0], replies["improvements"]
    if result["error"]:
        return [result["error"]["message"]]
    bins = [
        [item["index"] for item in pattern["items"] for _ in range(item["quantity"])]
        for pattern in result["patterns"]
        for _ in range(pattern["count"])
    ]
    heaviest = max((sum(request["items"][row]["size"] for row in rows) for rows in bins), default=0)
    checks = {
        "one result": len(replies["results"]) == 1,
        "every piece once": sorted(row for rows in bins for row in rows) == list(range(len(request["items"]))),
        "no bin over capacity": heaviest <= request["binTypes"][0]["capacity"],
        "the bin count": len(bins) == result["binCount"] == events[-1]["binCount"],
        "events in order": [event["sequence"] for event in events] == list(range(len(events))),
        "the first packing first": events[0]["kind"] == "FIRST_SOLUTION",
        "the result last on the best topic": replies["best"][-1] == result,
    }
    return [f"expected {name}" for name, holds in checks.items() if not holds]


def main() -> int:
    parser = argparse.ArgumentParser(description="Sends BPPLIB files to heopack.")
    parser.add_argument("--bootstrap-servers", default="127.0.0.1:9092")
    parser.add_argument("--prefix", default="packing")
    parser.add_argument("--version", type=int, choices=HEADERS, default=1, help="of the request; take the oldest that has its fields")
    parser.add_argument("files", nargs="+", type=Path)
    args = parser.parse_args()

    requests = [read_request(path) for path in args.files]
    consumer = listen(args.bootstrap_servers, args.prefix)
    producer = Producer({"bootstrap.servers": args.bootstrap_servers, "enable.idempotence": True})
    for request in requests:
        producer.produce(f"{args.prefix}.requests", key=request["requestId"], value=encode(request, args.version))
    producer.flush(PATIENCE_SECONDS)
    replies = collect(consumer, [request["requestId"] for request in requests])
    consumer.close()

    status = 0
    for request in requests:
        job = replies[request["requestId"]]
        result, faults = job["results"][0], faults_of(request, job)
        print(f"{result['requestId']}: {result['status']}, {result['binCount']} bins, {'; '.join(faults) or 'checked'}")
        status |= bool(faults)
    return status


if __name__ == "__main__":
    sys.exit(main())
