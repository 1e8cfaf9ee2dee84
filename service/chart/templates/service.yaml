apiVersion: v1
kind: Service
metadata:
  name: {{ include "heopack.name" . }}
  labels:
    {{- include "heopack.labels" . | nindent 4 }}
spec:
  selector:
    {{- include "heopack.selector" . | nindent 4 }}
  ports:
    - name: http
      port: {{ .Values.service.port }}
      targetPort: http
---
# Metrics and the details of health name the tenants, so they stay off the Service that callers are given.
apiVersion: v1
kind: Service
metadata:
  name: {{ include "heopack.name" . }}-operator
  labels:
    {{- include "heopack.labels" . | nindent 4 }}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector:
    {{- include "heopack.selector" . | nindent 4 }}
  ports:
    - name: operator
      port: 9464
      targetPort: operator
