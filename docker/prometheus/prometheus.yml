global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  # The rules and the dashboards find the instances by this job's name.
  - job_name: ergoscope
    static_configs:
      - targets: ["ergoscope:8080"]
