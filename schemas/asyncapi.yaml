asyncapi: 3.0.0
id: urn:io.heopack:service
defaultContentType: avro/binary
info:
  title: heopack
  version: 0.4.0
  description: >
    Solves bin-packing requests. Values are Avro in single-object encoding, or in Confluent framing if the service has
    a registry; requests may also be bare Avro of version 1. Replies are keyed by the request id and carry the request's headers.
    A request or a cancel in plain JSON is answered in JSON, on the topics that end in .json.
    Read them with isolation.level=read_committed. The topic prefix, packing, is a setting.
  license:
    name: Apache-2.0
servers:
  local:
    host: 127.0.0.1:9092
    protocol: kafka
    description: The embedded broker, or that of the Compose stack.
channels:
  requests:
    address: packing.requests
    description: Jobs in. A key is not needed, and two requests with one id are two jobs.
    messages:
      request:
        $ref: '#/components/messages/PackingRequest'
      jsonRequest:
        $ref: '#/components/messages/JsonRequest'
  results:
    address: packing.results
    description: One final result for each request record.
    messages:
      result:
        $ref: '#/components/messages/PackingResult'
  best:
    address: packing.best
    description: Compacted. The best packing so far, with status RUNNING; the final result comes last.
    messages:
      result:
        $ref: '#/components/messages/PackingResult'
  improvements:
    address: packing.improvements
    description: One small event for each better packing or bound, in order.
    messages:
      event:
        $ref: '#/components/messages/ImprovementEvent'
  control:
    address: packing.control
    description: Cancels. Every instance reads them all.
    messages:
      cancel:
        $ref: '#/components/messages/CancelRequest'
      jsonCancel:
        $ref: '#/components/messages/JsonCancel'
  deadLetters:
    address: packing.dead-letters
    description: Request records that cannot be decoded.
    messages:
      deadLetter:
        $ref: '#/components/messages/DeadLetter'
  resultsJson:
    address: packing.results.json
    description: As packing.results, for requests in JSON.
    messages:
      reply:
        $ref: '#/components/messages/JsonResult'
  bestJson:
    address: packing.best.json
    description: As packing.best, for requests in JSON.
    messages:
      reply:
        $ref: '#/components/messages/JsonResult'
  improvementsJson:
    address: packing.improvements.json
    description: As packing.improvements, for requests in JSON.
    messages:
      reply:
        $ref: '#/components/messages/JsonEvent'
operations:
  solve:
    action: receive
    channel:
      $ref: '#/channels/requests'
    reply:
      channel:
        $ref: '#/channels/results'
  cancel:
    action: receive
    channel:
      $ref: '#/channels/control'
  publishBest:
    action: send
    channel:
      $ref: '#/channels/best'
  publishImprovement:
    action: send
    channel:
      $ref: '#/channels/improvements'
  publishDeadLetter:
    action: send
    channel:
      $ref: '#/channels/deadLetters'
  publishResultsJson:
    action: send
    channel:
      $ref: '#/channels/resultsJson'
  publishBestJson:
    action: send
    channel:
      $ref: '#/channels/bestJson'
  publishImprovementsJson:
    action: send
    channel:
      $ref: '#/channels/improvementsJson'
components:
  messages:
    PackingRequest:
      description: >
        Version 2, which adds resources, groups, limits on a row, penalties, conflicts, the objective and a second
        goal. Version 1, in released/1, is accepted too.
      headers:
        type: object
        properties:
          heopack-supersede:
            type: string
            enum: ["true", "false"]
            description: With true, the request cancels the earlier jobs of its id, and the best topic ends with its own result.
          heopack-priority:
            type: string
            enum: [high, normal, low]
            description: The job's place among those of its tenant. The default is normal.
          traceparent:
            type: string
            description: The W3C trace context under which the job's spans are exported.
      payload:
        schemaFormat: application/vnd.apache.avro+json;version=1.9.0
        schema:
          $ref: avro/PackingRequest.avsc
    PackingResult:
      headers:
        type: object
        properties:
          heopack-reads:
            type: string
            description: On the results topic, the newest version of PackingRequest that the answering instance knows.
          heopack-version:
            type: string
            description: The version of PackingResult, if it is not 1. A request of version 4 gets version 2; earlier ones get released/1/PackingResult.avsc.
          heopack-crash-loop:
            type: string
            description: Present if the job was ended because the service kept dying while it held it.
          heopack-no-finished-event:
            type: string
            description: On the results topic, set if the improvements topic refused the job's FINISHED event.
      payload:
        schemaFormat: application/vnd.apache.avro+json;version=1.9.0
        schema:
          $ref: avro/PackingResult.avsc
    ImprovementEvent:
      payload:
        schemaFormat: application/vnd.apache.avro+json;version=1.9.0
        schema:
          $ref: avro/ImprovementEvent.avsc
    CancelRequest:
      headers:
        type: object
        properties:
          heopack-match:
            type: string
            enum: [prefix]
            description: The requestId, of up to 256 characters, stands for every id that starts so.
      payload:
        schemaFormat: application/vnd.apache.avro+json;version=1.9.0
        schema:
          $ref: avro/CancelRequest.avsc
    JsonRequest:
      contentType: application/json
      payload:
        $ref: 'openapi.yaml#/components/schemas/PackingRequest'
    JsonCancel:
      contentType: application/json
      payload:
        $ref: 'openapi.yaml#/components/schemas/CancelRequest'
    JsonResult:
      contentType: application/json
      payload:
        $ref: 'openapi.yaml#/components/schemas/PackingResult'
    JsonEvent:
      contentType: application/json
      payload:
        $ref: 'openapi.yaml#/components/schemas/ImprovementEvent'
    DeadLetter:
      contentType: application/octet-stream
      description: The original key, value and headers, with these headers added.
      headers:
        type: object
        properties:
          heopack-cause:
            type: string
            enum: [EMPTY, UNKNOWN_SCHEMA, MALFORMED, NO_JSON_TOPICS, DELETED, DUPLICATE]
          heopack-cause-message:
            type: string
          heopack-source-topic:
            type: string
          heopack-source-partition:
            type: string
          heopack-source-offset:
            type: string
          heopack-source-last-offset:
            type: string
            description: With the cause DELETED, the last of the offsets that Kafka deleted.
          heopack-truncated:
            type: string
            description: Present if the original was too large for this topic, and so was left out.
      payload:
        type: string
        format: binary
