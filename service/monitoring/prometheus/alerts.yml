# Every selector names the job, and the Helm chart narrows that to its own release.
groups:
  - name: heopack
    rules:
      - alert: HeopackDown
        expr: absent(up{job="heopack"} == 1)
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: No heopack instance can be scraped.
          runbook: Start an instance and read its log. Requests wait in Kafka meanwhile.

      - alert: HeopackNotReady
        expr: heopack_ready{job="heopack"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: An instance is not answering requests.
          runbook: GET /health/readiness where the instance serves its metrics. Its reason names the cause.

      - alert: HeopackStalled
        expr: sum(heopack_consumer_lag{job="heopack"}) > 0 and sum(rate(heopack_jobs_total{job="heopack"}[5m])) == 0 and sum(heopack_workers_busy{job="heopack"}) == 0
        for: 5m
        labels:
          severity: critical
        annotations:
          summary: Requests wait, cores are idle and no result goes out.
          runbook: Look for publishing failures in the log, and for a producer that has left a transaction open on the requests topic.

      - alert: HeopackNothingSettles
        expr: heopack_stalled{job="heopack"} == 1
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: Jobs wait on an instance, and it settles none.
          runbook: GET /health/readiness where the instance serves its metrics. Its reason says what the jobs wait for.

      - alert: HeopackJobsHeld
        expr: heopack_held_jobs{job="heopack"} > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Kafka does not take the records of some jobs, while others may flow.
          runbook: Look for "Held" in the instance's log, which names the job and the cause. They go out once it is mended.

      - alert: HeopackTenantNotReady
        expr: heopack_tenant_ready{job="heopack"} == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: An instance is not answering the requests of a tenant.
          runbook: GET /health/readiness where the instance serves its metrics. Its details name the cause for each tenant.

      - alert: HeopackRequestWaitsTooLong
        expr: max by (tenant) (heopack_oldest_waiting_seconds{job="heopack"}) > 120
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: A request has waited more than two minutes for its first packing.
          runbook: If there is lag, long jobs fill the room in flight, so cancel some, raise heopack.in-flight.jobs or add instances. Otherwise add cores or heap.

      - alert: HeopackNeedsCores
        expr: sum(rate(heopack_workers_busy_seconds_total{job="heopack"}[5m])) / sum(heopack_workers{job="heopack"}) > 0.9 and sum(heopack_queue_depth{job="heopack"}) + sum(heopack_consumer_lag{job="heopack"}) > 10 * sum(heopack_workers{job="heopack"})
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: All cores are busy and jobs are piling up.
          runbook: Add instances, up to the number of request partitions, or cores; or lower the budgets.

      - alert: HeopackJobsFailing
        expr: sum(increase(heopack_jobs_total{job="heopack", status="FAILED"}[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: Jobs have ended as FAILED.
          runbook: Read error.message in their results. It names the setting to raise, or the fault to report.

      - alert: HeopackDeadLetters
        expr: sum by (cause) (increase(heopack_dead_letters_total{job="heopack", cause!~"DELETED|DUPLICATE"}[15m])) > 0
        labels:
          severity: warning
        annotations:
          summary: Request records cannot be decoded.
          runbook: Read the heopack-cause-message header on the dead-letters topic, mend the producer and publish them again.

      - alert: HeopackManyRejections
        expr: sum(rate(heopack_jobs_total{job="heopack", status="REJECTED"}[5m])) / sum(rate(heopack_jobs_total{job="heopack"}[5m])) > 0.1
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: More than a tenth of the requests are invalid.
          runbook: Read error.message in the results or the log. It names the field to mend upstream.

      # A new instance counts this as it starts, often before the first scrape, and increase() would miss that.
      - alert: HeopackRequestsDeleted
        expr: sum by (tenant) (increase(heopack_dead_letters_total{job="heopack", cause="DELETED"}[1h])) > 0 or sum by (tenant) (heopack_dead_letters_total{job="heopack", cause="DELETED"} unless heopack_dead_letters_total{job="heopack", cause="DELETED"} offset 1h) > 0
        labels:
          severity: critical
        annotations:
          summary: Kafka has deleted requests before they were answered.
          runbook: The dead letters with the cause DELETED give their offsets. Send those again, and raise the retention of the requests topic.

      - alert: HeopackRetentionIsNear
        expr: max by (tenant) (heopack_retention_used{job="heopack"}) > 0.25
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: An unanswered request has used a quarter of the time or the room for which Kafka keeps it.
          runbook: Raise retention.ms or retention.bytes on the requests topic now. Then add instances, or cancel jobs.

      - alert: HeopackUnservedRequests
        expr: max(heopack_unserved_requests{job="heopack"}) > 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: Requests wait under a prefix that no instance serves any longer.
          runbook: The log names the topic. Add a tenant with its prefix, or delete it.

      # A new instance counts this as it starts, often before the first scrape, and increase() would miss that.
      - alert: HeopackCrashLoop
        expr: sum(increase(heopack_crash_loops_total{job="heopack"}[1h])) > 0 or sum(heopack_crash_loops_total{job="heopack"} unless heopack_crash_loops_total{job="heopack"} offset 1h) > 0
        labels:
          severity: warning
        annotations:
          summary: A job was ended because the service kept dying while it held it.
          runbook: Look for the cause of the deaths, such as a memory limit. The log names the job.
