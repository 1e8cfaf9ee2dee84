{{- if .Values.alerts.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: {{ include "heopack.name" . }}
  labels:
    {{- include "heopack.labels" . | nindent 4 }}
    {{- with .Values.alerts.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  {{- /* Two releases share the job's name. The Prometheus Operator labels each series with its namespace and its Service. */}}
  {{- $own := printf `job="heopack", namespace=%q, service="%s-operator"` .Release.Namespace (include "heopack.name" .) }}
  {{- $rules := .Files.Get "files/alerts.yml" | replace `job="heopack"` $own | fromYaml }}
  {{- range $rules.groups }}
    {{- range .rules }}
      {{- $_ := merge .labels (dict "namespace" $.Release.Namespace "release" $.Release.Name) }}
    {{- end }}
  {{- end }}
  {{- toYaml $rules | nindent 2 }}
{{- end }}
