# A complete stack for one machine. It has no authentication, so every port is published on loopback only.
services:
  kafka:
    image: apache/kafka:4.2.2
    ports:
      - "127.0.0.1:9092:9092"
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: HOST://:9092,DOCKER://:19092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: HOST://127.0.0.1:9092,DOCKER://kafka:19092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: HOST:PLAINTEXT,DOCKER:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: DOCKER
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      # A lone broker has no replica to fall back on, so it syncs each write before it answers.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: ["CMD", "/opt/kafka/bin/kafka-broker-api-versions.sh", "--bootstrap-server", "localhost:19092"]
      interval: 10s
      timeout: 15s
      retries: 12

  # It keeps its schemas in Kafka, so ids stay valid for as long as the records that carry them.
  registry:
    image: quay.io/apicurio/apicurio-registry:3.2.0
    ports:
      - "127.0.0.1:8081:8080"
    environment:
      APICURIO_STORAGE_KIND: kafkasql
      APICURIO_KAFKASQL_BOOTSTRAP_SERVERS: kafka:19092
    depends_on:
      kafka:
        condition: service_healthy
    # The API answers while the schemas are still being read back from Kafka. This route waits for them.
    healthcheck:
      test: ["CMD", "curl", "-fsS", "http://localhost:9000/health/ready"]
      interval: 5s
      retries: 24

  # No container name and no fixed host port, so that --scale heopack=3 works.
  heopack:
    build: .
    ports:
      - "127.0.0.1::8080"
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      HEOPACK_REGISTRY_URL: http://registry:8080/apis/ccompat/v7
      # Set this where you run Compose to turn on the page and the routes for jobs.
      HEOPACK_HTTP_TOKEN:
      HEOPACK_HTTP_OPERATOR_PORT: 9464
      HEOPACK_LOG_FORMAT: json
      HEOPACK_SHUTDOWN_GRACE: 20s
      JAVA_OPTS: -Xmx512m
    # The service may take 30 s beyond the grace period of its jobs.
    stop_grace_period: 55s
    restart: unless-stopped
    depends_on:
      registry:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "curl", "-fsS", "http://localhost:8080/health/readiness"]
      interval: 5s
      retries: 24

  prometheus:
    image: quay.io/prometheus/prometheus:v3.13.1
    ports:
      - "127.0.0.1:9090:9090"
    volumes:
      - ./service/monitoring/prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    healthcheck:
      test: ["CMD", "wget", "-q", "--spider", "http://localhost:9090/-/ready"]
      interval: 5s
      retries: 12

  grafana:
    image: grafana/grafana:13.1.0
    ports:
      - "127.0.0.1:3000:3000"
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/heopack/heopack.json
    volumes:
      - ./service/monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/heopack.yml:ro
      - ./service/monitoring/grafana/dashboards.yml:/etc/grafana/provisioning/dashboards/heopack.yml:ro
      - ./service/monitoring/grafana/heopack.json:/etc/heopack/heopack.json:ro
      - grafana:/var/lib/grafana
    depends_on:
      prometheus:
        condition: service_healthy
    healthcheck:
      test: ["CMD", "wget", "-q", "--spider", "http://localhost:3000/api/health"]
      interval: 5s
      retries: 12

  # Submits the example jobs in rounds, for about half an hour.
  load:
    profiles: ["load"]
    build: .
    entrypoint: ["/opt/heopack/examples/load.sh", "300"]
    environment:
      KAFKA_BOOTSTRAP_SERVERS: kafka:19092
      HEOPACK_REGISTRY_URL: http://registry:8080/apis/ccompat/v7
    depends_on:
      heopack:
        condition: service_healthy

volumes:
  kafka:
  prometheus:
  grafana:
