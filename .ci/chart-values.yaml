# Values that use every part of the chart. .ci/chart and ChartIT render it with them.
kafka:
  bootstrapServers: 127.0.0.1:9092
settings:
  heopack.warm-up: 0s
  heopack.in-flight.bytes: 33554432
  kafka.config.providers: file
  kafka.config.providers.file.class: org.apache.kafka.common.config.provider.FileConfigProvider
  kafka.client.id: ${file:/etc/heopack/secrets/kafka-login/client.properties:id}
tenants:
  cutting-shop: {prefix: cutting, weight: 2.5, tokenSecret: {name: tokens, key: cutting}}
  training: {maxCores: 1, maxBudget: 1h}
  tests:
secretVariables:
  HEOPACK_TENANTS_TRAINING_TOKEN: {name: tokens, key: training}
secretFiles: [kafka-login]
variables:
  OTEL_EXPORTER_OTLP_ENDPOINT: http://127.0.0.1:4318
  OTEL_BSP_SCHEDULE_DELAY: 100
  HEOPACK_LIMITS_MESSAGE_BYTES: 33554432
  OTEL_PROPAGATORS: tracecontext,baggage,b3
  OTEL_TRACES_SAMPLER: ""
image:
  pullSecrets: [registry]
podAnnotations: {team: platform}
nodeSelector: {pool: solvers}
autoscaling: {enabled: true}
serviceMonitor: {enabled: true, labels: {release: prometheus}}
alerts: {enabled: true}
dashboard: {enabled: true}
