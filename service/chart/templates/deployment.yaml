apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ include "heopack.name" . }}
  labels:
    {{- include "heopack.labels" . | nindent 4 }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ .Values.replicas }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "heopack.selector" . | nindent 6 }}
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels:
        {{- include "heopack.labels" . | nindent 8 }}
      annotations:
        # Settings are read once, so a change to them must replace the pods.
        checksum/settings: {{ include "heopack.settings" . | sha256sum | quote }}
        {{- range $name, $value := .Values.podAnnotations }}
        {{ $name | quote }}: {{ include "heopack.text" $value | quote }}
        {{- end }}
    spec:
      # The preStop hook takes 5 s, and the service up to 30 s beyond the jobs' grace period.
      terminationGracePeriodSeconds: {{ add .Values.shutdownGraceSeconds 35 }}
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ . | quote }}
        {{- end }}
      {{- end }}
      containers:
        - name: heopack
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          command: [/opt/heopack/bin/heopack]
          args: [serve, --config, /etc/heopack/settings/settings.yml]
          env:
            - {name: MICRONAUT_SERVER_HOST, value: 0.0.0.0}
            - {name: MICRONAUT_SERVER_PORT, value: "8080"}
            - {name: HEOPACK_HTTP_OPERATOR_PORT, value: "9464"}
            # Without a limit on CPU, the JVM would size its threads by the whole node.
            - name: JAVA_OPTS
              value: {{ printf "-XX:+UseG1GC -XX:MaxRAMPercentage=%d -XX:ActiveProcessorCount=%d %s" (int .Values.heapPercent) (max 2 .Values.cores) .Values.javaOptions | trim | quote }}
            {{- range $name, $value := .Values.variables }}
            - {name: {{ $name | quote }}, value: {{ include "heopack.text" $value | quote }}}
            {{- end }}
            {{- range $name, $secret := .Values.secretVariables }}
            - name: {{ $name | quote }}
              valueFrom:
                secretKeyRef: {{ toJson $secret }}
            {{- end }}
            {{- range $name, $tenant := .Values.tenants }}
            {{- with ($tenant | default dict).tokenSecret }}
            - name: HEOPACK_TENANTS_{{ $name | upper | replace "-" "_" }}_TOKEN
              valueFrom:
                secretKeyRef: {{ toJson . }}
            {{- end }}
            {{- end }}
          ports:
            - {name: http, containerPort: 8080}
            - {name: operator, containerPort: 9464}
          startupProbe:
            httpGet: {path: /health/liveness, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
            failureThreshold: 90
          livenessProbe:
            httpGet: {path: /health/liveness, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # Calls still arrive until the Service has dropped the pod.
            preStop:
              exec:
                command: [sleep, "5"]
          resources:
            requests: {cpu: {{ .Values.cores | quote }}, memory: {{ .Values.memory | quote }}}
            limits: {memory: {{ .Values.memory | quote }}}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: settings, mountPath: /etc/heopack/settings, readOnly: true}
            # Kafka's compression libraries unpack their native code here.
            - {name: tmp, mountPath: /tmp}
            {{- range $at, $name := .Values.secretFiles }}
            - {name: secret-{{ $at }}, mountPath: /etc/heopack/secrets/{{ $name }}, readOnly: true}
            {{- end }}
      volumes:
        - name: settings
          configMap: {name: {{ include "heopack.name" . }}}
        - name: tmp
          emptyDir: {sizeLimit: 64Mi}
        {{- range $at, $name := .Values.secretFiles }}
        - name: secret-{{ $at }}
          secret: {secretName: {{ $name | quote }}, defaultMode: 0440}
        {{- end }}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "heopack.selector" . | nindent 14 }}
      {{- range $field := list "nodeSelector" "tolerations" "affinity" }}
      {{- with get $.Values $field }}
      {{ $field }}:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- end }}
