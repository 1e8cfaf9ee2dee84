apiVersion: v2
name: heopack
description: A message-driven bin-packing service on Kafka
type: application
version: 0.4.0
appVersion: 0.4.0
kubeVersion: ">=1.25.0-0"
