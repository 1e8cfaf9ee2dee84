{{- define "heopack.name" -}}
{{- ternary .Release.Name (printf "%s-heopack" .Release.Name) (contains "heopack" .Release.Name) | trunc 53 | trimSuffix "-" }}
{{- end }}

{{- define "heopack.selector" -}}
app.kubernetes.io/name: heopack
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "heopack.labels" -}}
{{ include "heopack.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}

{{/* Helm reads every number as a float, and would print a large one with an exponent. */}}
{{- define "heopack.text" -}}
{{- if kindIs "string" . }}{{ . }}{{ else if not (kindIs "invalid" .) }}{{ toJson . }}{{ end }}
{{- end }}

{{/* The settings file. The user's own settings go before those that follow from other values. */}}
{{- define "heopack.settings" -}}
{{- $settings := dict
  "kafka.bootstrap.servers" (required "Set kafka.bootstrapServers to your cluster's address." .Values.kafka.bootstrapServers)
  "heopack.workers" .Values.cores
  "heopack.shutdown-grace" (printf "%ds" (int .Values.shutdownGraceSeconds))
  "heopack.log-format" "json" }}
{{- if hasKey .Values.settings "heopack.shutdown-grace" }}
  {{- fail "Set shutdownGraceSeconds in place of heopack.shutdown-grace, so that the pod's grace period follows it." }}
{{- end }}
{{- range $name, $given := .Values.tenants }}
  {{- $tenant := $given | default dict }}
  {{- $_ := set $settings (printf "heopack.tenants.%s.prefix" $name) ($tenant.prefix | default $name) }}
  {{- range $value, $setting := dict "weight" "weight" "maxCores" "max-cores" "maxBudget" "max-budget" }}
    {{- if hasKey $tenant $value }}
      {{- $_ := set $settings (printf "heopack.tenants.%s.%s" $name $setting) (get $tenant $value) }}
    {{- end }}
  {{- end }}
{{- end }}
{{- range $name, $value := .Values.settings }}
  {{- $_ := set $settings $name $value }}
{{- end }}
{{- toYaml $settings }}
{{- end }}
