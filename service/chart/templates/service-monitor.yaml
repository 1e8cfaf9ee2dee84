{{- if .Values.serviceMonitor.enabled }}
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: {{ include "heopack.name" . }}
  labels:
    {{- include "heopack.labels" . | nindent 4 }}
    {{- with .Values.serviceMonitor.labels }}
    {{- toYaml . | nindent 4 }}
    {{- end }}
spec:
  # The alerts and the dashboard expect the job to be called heopack, which is this label's value.
  jobLabel: app.kubernetes.io/name
  selector:
    matchLabels:
      {{- include "heopack.selector" . | nindent 6 }}
  endpoints:
    - {port: operator, path: /prometheus, interval: {{ .Values.serviceMonitor.interval }}}
{{- end }}
