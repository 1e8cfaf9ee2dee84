global:
  scrape_interval: 5s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: heopack
    metrics_path: /prometheus
    # Compose's DNS has one address for each replica.
    dns_sd_configs:
      - names: [heopack]
        type: A
        port: 9464
        refresh_interval: 10s
