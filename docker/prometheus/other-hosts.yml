# prometheus.yml for an Ergoscope that serves TLS, as in ../other-hosts.yml.
global:
  scrape_interval: 5s
  evaluation_interval: 5s
  # Where people reach Ergoscope's page. Each alert about a channel links to it.
  external_labels:
    page_url: ${PAGE_URL}

rule_files:
  - rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  # The rules and the dashboards find the instances by this job's name.
  - job_name: ergoscope
    scheme: https
    # The certificate is self-signed, and this connection stays inside the stack's own network.
    tls_config: { insecure_skip_verify: true }
    static_configs:
      - targets: ["ergoscope:8080"]
