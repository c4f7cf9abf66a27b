global:
  scrape_interval: 5s
  evaluation_interval: 5s
  # Where people reach Ergoscope's page. Each alert about a channel links to it.
  external_labels:
    page_url: http://127.0.0.1:8080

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
