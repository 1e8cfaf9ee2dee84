# Each alert is quiet at 9 minutes, before its trouble starts, and fires at 30.
rule_files:
  - alerts.yml

tests:
  - interval: 1m
    input_series:
      - series: 'up{job="heopack", instance="a"}'
        values: 1x10 0x30
    alert_rule_test:
      - {alertname: HeopackDown, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackDown
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: No heopack instance can be scraped.
              runbook: Start an instance and read its log. Requests wait in Kafka meanwhile.

  - interval: 1m
    input_series:
      - series: 'heopack_ready{job="heopack", instance="a"}'
        values: 1x10 0x30
    alert_rule_test:
      - {alertname: HeopackNotReady, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackNotReady
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, job: heopack}
            exp_annotations:
              summary: An instance is not answering requests.
              runbook: GET /health/readiness where the instance serves its metrics. Its reason names the cause.

  - interval: 1m
    input_series:
      - series: 'heopack_consumer_lag{job="heopack"}'
        values: 50x40
      - series: 'heopack_jobs_total{job="heopack"}'
        values: 0+10x10 100x30
      - series: 'heopack_workers_busy{job="heopack"}'
        values: 0x40
    alert_rule_test:
      - {alertname: HeopackStalled, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackStalled
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Requests wait, cores are idle and no result goes out.
              runbook: Look for publishing failures in the log, and for a producer that has left a transaction open on the requests topic.

  - interval: 1m
    input_series:
      - series: 'heopack_workers_busy_seconds_total{job="heopack"}'
        values: 0+120x40
      - series: 'heopack_workers{job="heopack"}'
        values: 2x40
      - series: 'heopack_queue_depth{job="heopack"}'
        values: 0x10 500x30
      - series: 'heopack_consumer_lag{job="heopack"}'
        values: 0x40
    alert_rule_test:
      - {alertname: HeopackNeedsCores, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackNeedsCores
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: All cores are busy and jobs are piling up.
              runbook: Add instances, up to the number of request partitions, or cores; or lower the budgets.

  - interval: 1m
    input_series:
      - series: 'heopack_jobs_total{job="heopack", status="FAILED"}'
        values: 0x20 1x20
      - series: 'heopack_jobs_total{job="heopack", status="OPTIMAL"}'
        values: 0+5x40
    alert_rule_test:
      - {alertname: HeopackJobsFailing, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackJobsFailing
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Jobs have ended as FAILED.
              runbook: Read error.message in their results. It names the setting to raise, or the fault to report.

  - interval: 1m
    input_series:
      - series: 'heopack_dead_letters_total{job="heopack", cause="MALFORMED"}'
        values: 0x20 3x20
    alert_rule_test:
      - {alertname: HeopackDeadLetters, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackDeadLetters
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, cause: MALFORMED}
            exp_annotations:
              summary: Request records cannot be decoded.
              runbook: Read the heopack-cause-message header on the dead-letters topic, mend the producer and publish them again.

  - interval: 1m
    input_series:
      - series: 'heopack_jobs_total{job="heopack", status="REJECTED"}'
        values: 0+1x10 20+50x30
      - series: 'heopack_jobs_total{job="heopack", status="OPTIMAL"}'
        values: 0+100x40
    alert_rule_test:
      - {alertname: HeopackManyRejections, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackManyRejections
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: More than a tenth of the requests are invalid.
              runbook: Read error.message in the results or the log. It names the field to mend upstream.

  - interval: 1m
    input_series:
      - series: 'heopack_consumer_lag{job="heopack"}'
        values: 0x40
      - series: 'heopack_stalled{job="heopack"}'
        values: 0x10 1x30
      - series: 'heopack_held_jobs{job="heopack"}'
        values: 0x10 1x30
    alert_rule_test:
      - {alertname: HeopackNothingSettles, eval_time: 9m, exp_alerts: []}
      - {alertname: HeopackJobsHeld, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackNothingSettles
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical, job: heopack}
            exp_annotations:
              summary: Jobs wait on an instance, and it settles none.
              runbook: GET /health/readiness where the instance serves its metrics. Its reason says what the jobs wait for.
      - alertname: HeopackJobsHeld
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, job: heopack}
            exp_annotations:
              summary: Kafka does not take the records of some jobs, while others may flow.
              runbook: Look for "Held" in the instance's log, which names the job and the cause. They go out once it is mended.

  - interval: 1m
    input_series:
      - series: 'heopack_tenant_ready{job="heopack", tenant="cutting"}'
        values: 1x10 0x30
      - series: 'heopack_oldest_waiting_seconds{job="heopack", tenant="cutting", instance="a"}'
        values: 5x10 0+60x30
      - series: 'heopack_oldest_waiting_seconds{job="heopack", tenant="training", instance="a"}'
        values: 5x40
    alert_rule_test:
      - {alertname: HeopackTenantNotReady, eval_time: 9m, exp_alerts: []}
      - {alertname: HeopackRequestWaitsTooLong, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackTenantNotReady
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical, tenant: cutting, job: heopack}
            exp_annotations:
              summary: An instance is not answering the requests of a tenant.
              runbook: GET /health/readiness where the instance serves its metrics. Its details name the cause for each tenant.
      - alertname: HeopackRequestWaitsTooLong
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, tenant: cutting}
            exp_annotations:
              summary: A request has waited more than two minutes for its first packing.
              runbook: If there is lag, long jobs fill the room in flight, so cancel some, raise heopack.in-flight.jobs or add instances. Otherwise add cores or heap.

  - interval: 1m
    input_series:
      - series: 'heopack_dead_letters_total{job="heopack", cause="DELETED"}'
        values: _x20 1x20
    alert_rule_test:
      - {alertname: HeopackRequestsDeleted, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackRequestsDeleted
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Kafka has deleted requests before they were answered.
              runbook: The dead letters with the cause DELETED give their offsets. Send those again, and raise the retention of the requests topic.

  - interval: 1m
    input_series:
      - series: 'heopack_retention_used{job="heopack"}'
        values: 0.01x10 0.3x30
    alert_rule_test:
      - {alertname: HeopackRetentionIsNear, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackRetentionIsNear
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: An unanswered request has used a quarter of the time or the room for which Kafka keeps it.
              runbook: Raise retention.ms or retention.bytes on the requests topic now. Then add instances, or cancel jobs.

  - interval: 1m
    input_series:
      - series: 'heopack_unserved_requests{job="heopack"}'
        values: 0x10 3x30
    alert_rule_test:
      - {alertname: HeopackUnservedRequests, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackUnservedRequests
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Requests wait under a prefix that no instance serves any longer.
              runbook: The log names the topic. Add a tenant with its prefix, or delete it.

  - interval: 1m
    input_series:
      - series: 'heopack_crash_loops_total{job="heopack"}'
        values: _x20 1x20
    alert_rule_test:
      - {alertname: HeopackCrashLoop, eval_time: 9m, exp_alerts: []}
      - alertname: HeopackCrashLoop
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: A job was ended because the service kept dying while it held it.
              runbook: Look for the cause of the deaths, such as a memory limit. The log names the job.
