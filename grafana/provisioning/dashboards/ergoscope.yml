apiVersion: 1

providers:
  - name: Ergoscope
    folder: Ergoscope
    type: file
    options:
      path: /etc/grafana/dashboards
