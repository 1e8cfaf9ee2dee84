openapi: 3.1.0
info:
  title: heopack
  version: 0.4.0
  description: >
    Sends bin-packing jobs to Kafka, and reads their packings from there, so any instance serves any job. The messages
    are those of the Avro files, which explain each field, as plain JSON in whole numbers. Every route can also answer
    401 (no token), 403 (a foreign Host or Origin without a token, or no tenant) and 503 (Kafka is away, or a bound is reached).
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: http://127.0.0.1:8080
security:
  - {}
  - token: []
paths:
  /jobs:
    post:
      operationId: submit
      summary: Send a job. One without a requestId is given one.
      parameters:
        - name: wait
          in: query
          description: How long to wait for the result, up to two minutes.
          schema: {type: string, examples: [10s, 500ms]}
        - name: Idempotency-Key
          in: header
          description: >
            For a day, a repeat with this key and the same bytes as its body gets the first job, on any instance. With another
            body it gets 422, and while the first call is unfinished, 409.
          schema: {type: string, minLength: 1, maxLength: 255}
        - name: heopack-priority
          in: header
          description: The job's place among those of its tenant.
          schema: {type: string, enum: [high, normal, low], default: normal}
        - name: heopack-supersede
          in: header
          description: With true, the job cancels the earlier ones of its id.
          schema: {type: boolean}
        - name: traceparent
          in: header
          description: The W3C trace context. It goes into the request's headers, and so does tracestate.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PackingRequest'}
            example: {requestId: order-17, binTypes: [{capacity: 6000}], items: [{size: 2150, quantity: 14}]}
      responses:
        '200': {$ref: '#/components/responses/Packing'}
        '202': {$ref: '#/components/responses/Held'}
        '400': {$ref: '#/components/responses/Problem'}
        '408': {$ref: '#/components/responses/Problem'}
        '409': {$ref: '#/components/responses/Problem'}
        '413': {$ref: '#/components/responses/Problem'}
        '422': {$ref: '#/components/responses/Problem'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: cancelMany
      summary: End many jobs, each with its best packing. Give one of the two parameters.
      parameters:
        - name: prefix
          in: query
          description: Every job whose id starts so.
          schema: {type: string, minLength: 1, maxLength: 256}
        - name: all
          in: query
          description: Every job of the tenant.
          schema: {type: boolean}
      responses:
        '202':
          description: The broker has the cancel.
        '400': {$ref: '#/components/responses/Problem'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      operationId: list
      summary: The running and recent jobs of the whole group, newest first.
      parameters:
        - name: most
          in: query
          description: Running jobs have the first claim to the places.
          schema: {type: integer, minimum: 1, maximum: 1000, default: 200}
        - name: prefix
          in: query
          description: Only jobs whose ids start so, and then those that wait too.
          schema: {type: string}
        - name: id
          in: query
          description: In place of a prefix, only the job with this id.
          schema: {type: string}
        - name: status
          in: query
          description: Only jobs with one of these statuses. A dead letter is REJECTED too.
          explode: false
          schema:
            type: array
            items: {type: string, enum: [WAITING, RUNNING, OPTIMAL, FEASIBLE, INFEASIBLE, NO_SOLUTION, REJECTED, FAILED, PARTIAL, DEAD_LETTER]}
        - name: after
          in: query
          description: Where the page starts, as the Link of the page before gives it.
          schema: {type: string}
      responses:
        '200':
          description: The jobs.
          headers:
            Link:
              description: With rel="next", the following page, if there is one.
              schema: {type: string}
            heopack-tenant:
              description: The caller's tenant; empty for a service without tenants.
              schema: {type: string}
            heopack-max-budget-ms:
              description: The longest time budget that the caller may ask for.
              schema: {type: integer}
          content:
            application/json:
              schema: {type: array, items: {$ref: '#/components/schemas/JobLine'}}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: get
      summary: The best packing so far, or the result.
      responses:
        '200': {$ref: '#/components/responses/Packing'}
        '202': {$ref: '#/components/responses/Held'}
        '404': {$ref: '#/components/responses/Problem'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      operationId: cancel
      summary: End the jobs with this id, each with its best packing.
      description: If no job with the id is known, the answer is 404. The cancel is published in either case.
      responses:
        '202':
          description: The broker has the cancel.
        '404': {$ref: '#/components/responses/Problem'}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/events:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: follow
      summary: Server-sent events, from the current best to FINISHED.
      responses:
        '200':
          description: The data of each event is an ImprovementEvent.
          content:
            text/event-stream:
              schema: {type: string}
        '204':
          description: The header Last-Event-ID names the event FINISHED, so nothing follows.
        '404': {$ref: '#/components/responses/Problem'}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/plan.html:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: plan
      summary: The plan as a page to print.
      description: The answer is 409 if the job has no plan, if Kafka no longer has its request, or if it is too large for a report.
      responses:
        '200':
          description: The best packing so far or the result, in the job's units.
          content:
            text/html:
              schema: {type: string}
        '202': {$ref: '#/components/responses/Held'}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/plan.csv:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: cutList
      summary: The plan as a cut list.
      description: The answer is 409 if the job has no plan, if Kafka no longer has its request, or if it is too large for a report.
      responses:
        '200':
          description: The best packing so far or the result, in the job's units.
          content:
            text/csv:
              schema: {type: string}
        '202': {$ref: '#/components/responses/Held'}
        default: {$ref: '#/components/responses/Problem'}
  /jobs/{id}/drawing:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: draw
      summary: The job as a fragment of the page. Its markup may change.
      responses:
        '200':
          description: The fragment.
          content:
            text/html:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
      description: A tenant's token, under which every route sees that tenant's jobs alone, or heopack.http.token. Without any, the routes are served on loopback only.
  parameters:
    Id:
      name: id
      in: path
      required: true
      description: The request id, percent-encoded. It stands for the latest request that has it.
      schema: {type: string}
  responses:
    Packing:
      description: The result, whatever its status; or with the status RUNNING, the best packing so far.
      content:
        application/json:
          schema: {$ref: '#/components/schemas/PackingResult'}
    Held:
      description: The broker has the job.
      headers:
        Location:
          schema: {type: string}
      content:
        application/json:
          schema:
            type: object
            properties:
              requestId: {type: string}
    Problem:
      description: What went wrong, and what to do.
      content:
        application/problem+json:
          schema:
            type: object
            properties:
              type: {type: string}
              title: {type: string}
              status: {type: integer}
              detail: {type: string}
  schemas:
    JobLine:
      type: object
      properties:
        requestId: {type: string}
        status: {type: string}
        binCount: {type: integer, format: int64}
        cost: {type: integer, format: int64}
        lowerBound: {type: integer, format: int64}
        gap: {type: number}
        solveMs: {type: number}
        submittedAt: {type: string, format: date-time}
        summary: {type: string}
        stage: {type: string, enum: [WAITING, RUNNING, FINISHED, NOT_ACCEPTED]}
    PackingRequest:
      type: object
      additionalProperties: false
      required: [binTypes, items]
      properties:
        requestId: {type: string}
        binTypes: {type: array, items: {$ref: '#/components/schemas/BinType'}}
        items: {type: array, items: {$ref: '#/components/schemas/Item'}}
        timeBudgetMs: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        deadline: {anyOf: [{type: "null"}, {type: [integer, string]}]}
        targetGap: {type: number, default: 0.0}
        unimprovedMs: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        maxIterations: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        seed: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        algorithm: {type: string, enum: [AUTO, HEO], default: "AUTO"}
        tau: {anyOf: [{type: "null"}, {type: number}]}
        kerf: {type: integer, format: int64, default: 0}
        maxItemsPerBin: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        oversize: {type: string, enum: [REJECT, LEAVE_OUT], default: "REJECT"}
        initialSolution: {type: array, items: {$ref: '#/components/schemas/Pattern'}}
        conflicts: {type: array, items: {type: array, items: {type: integer, format: int32}}}
        objective: {type: string, enum: [LEAST_COST, BALANCE], default: "LEAST_COST"}
        prefer: {type: string, enum: [NONE, FEW_BINS, FEW_PATTERNS, LONG_OFFCUT, EVEN_LOADS, LEAST_SCRAP], default: "NONE"}
        maxMoves: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        families: {type: array, items: {$ref: '#/components/schemas/Family'}}
        maxFamiliesPerBin: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        minOffcut: {type: integer, format: int64, default: 0}
        startBeforeStop: {type: boolean, default: false}
        bestEffort: {type: boolean, default: false}
        details: {type: boolean, default: false}
        balanced: {type: array, items: {type: string}}
        evenEnough: {type: integer, format: int64, default: 0}
    BinType:
      type: object
      additionalProperties: false
      required: [capacity]
      properties:
        capacity: {type: integer, format: int64}
        cost: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        stock: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        id: {type: string, default: ""}
        limits: {type: object, additionalProperties: {type: integer, format: int64}}
        group: {type: string, default: ""}
        holds: {type: array, items: {$ref: '#/components/schemas/Held'}}
        tags: {type: array, items: {type: string}}
        zone: {type: string, default: ""}
        trim: {type: integer, format: int64, default: 0}
    Held:
      type: object
      additionalProperties: false
      required: [index]
      properties:
        index: {type: integer, format: int32}
        quantity: {type: integer, format: int64, default: 1}
        pinned: {type: boolean, default: false}
    Item:
      type: object
      additionalProperties: false
      required: [size]
      properties:
        size: {type: integer, format: int64}
        quantity: {type: integer, format: int64, default: 1}
        id: {type: string, default: ""}
        uses: {type: object, additionalProperties: {type: integer, format: int64}}
        group: {type: string, default: ""}
        maxPerBin: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        penalty: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        moveCost: {type: integer, format: int64, default: 0}
        allowed: {type: array, items: {type: string}}
        maxPerZone: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        family: {type: string, default: ""}
        maxMoves: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        maxSkew: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
    Family:
      type: object
      additionalProperties: false
      required: [name]
      properties:
        name: {type: string}
        setupSize: {type: integer, format: int64, default: 0}
        setupCost: {type: integer, format: int64, default: 0}
        together: {type: boolean, default: false}
    Pattern:
      type: object
      additionalProperties: false
      properties:
        binType: {type: integer, format: int32, default: 0}
        count: {type: integer, format: int64, default: 1}
        load: {type: integer, format: int64, default: 0}
        items: {type: array, items: {$ref: '#/components/schemas/PackedItem'}}
        binTypeId: {type: string, default: ""}
        uses: {type: object, additionalProperties: {type: integer, format: int64}}
    PackedItem:
      type: object
      additionalProperties: false
      properties:
        index: {type: integer, format: int32, default: 0}
        id: {type: string, default: ""}
        quantity: {type: integer, format: int64, default: 1}
    PackingResult:
      type: object
      description: Only a request of version 4 gets costs, steps and causes, and the binTypeId and uses of a pattern.
      additionalProperties: false
      required: [requestId]
      properties:
        requestId: {type: string}
        status: {type: string, enum: [RUNNING, OPTIMAL, FEASIBLE, INFEASIBLE, NO_SOLUTION, REJECTED, FAILED, PARTIAL]}
        stopReason: {anyOf: [{type: "null"}, {type: string, enum: [PROVEN, TIME_BUDGET, DEADLINE, TARGET_GAP, UNIMPROVED, ITERATIONS, CANCELLED]}]}
        binCount: {type: integer, format: int64}
        cost: {type: integer, format: int64}
        lowerBound: {type: integer, format: int64}
        gap: {type: number}
        patterns: {type: array, items: {$ref: '#/components/schemas/Pattern'}}
        unpacked: {type: array, items: {$ref: '#/components/schemas/PackedItem'}}
        error: {anyOf: [{type: "null"}, {$ref: '#/components/schemas/JobError'}]}
        seed: {type: integer, format: int64}
        iterations: {type: integer, format: int64}
        queuedMs: {type: integer, format: int64}
        solveMs: {type: number}
        costs: {anyOf: [{type: "null"}, {$ref: '#/components/schemas/Costs'}]}
        steps: {type: array, items: {$ref: '#/components/schemas/Step'}}
        causes: {type: array, items: {$ref: '#/components/schemas/Cause'}}
    Costs:
      type: object
      additionalProperties: false
      properties:
        bins: {type: integer, format: int64}
        moves: {type: integer, format: int64}
        setups: {type: integer, format: int64}
        penalties: {type: integer, format: int64}
        before: {type: integer, format: int64}
    Step:
      type: object
      additionalProperties: false
      properties:
        action: {type: string, enum: [MOVE, STOP, START]}
        index: {type: integer, format: int32}
        id: {type: string}
        quantity: {type: integer, format: int64}
        from: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        pattern: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        bin: {anyOf: [{type: "null"}, {type: integer, format: int64}]}
        bins: {type: integer, format: int64}
        wave: {type: integer, format: int32}
    Cause:
      type: object
      additionalProperties: false
      properties:
        rule: {type: string, enum: [SIZE, RESOURCE, TAG, GROUP, ZONE, SKEW, PER_BIN, CONFLICT, FAMILY, PIN, MOVES, STOCK, PENALTY]}
        index: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        id: {type: string}
        binType: {anyOf: [{type: "null"}, {type: integer, format: int32}]}
        quantity: {type: integer, format: int64}
        message: {type: string}
    JobError:
      type: object
      additionalProperties: false
      properties:
        code: {type: string}
        message: {type: string}
    ImprovementEvent:
      type: object
      additionalProperties: false
      required: [requestId]
      properties:
        requestId: {type: string}
        attempt: {type: string}
        sequence: {type: integer, format: int64}
        kind: {type: string, enum: [FIRST_SOLUTION, BETTER_SOLUTION, BETTER_BOUND, FINISHED]}
        binCount: {type: integer, format: int64}
        cost: {type: integer, format: int64}
        lowerBound: {type: integer, format: int64}
        gap: {type: number}
        elapsedMs: {type: number}
        source: {type: string}
    CancelRequest:
      type: object
      additionalProperties: false
      required: [requestId]
      properties:
        requestId: {type: string}
