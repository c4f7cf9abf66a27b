groups:
  - name: ergoscope-channels
    rules:
      # An alert that is raised now, or was within two minutes. The counter shows one that came and went between two
      # scrapes. increase() cannot see a counter's first value, so the last clause takes a channel that appeared with an
      # alert already counted, on an instance that was being scraped before.
      - record: stand_signal_kind:ergoscope_alert_recent:max
        expr: |
          max by (stand, signal, kind) (
              ergoscope_alert_active > 0
            or
              increase(ergoscope_alerts_raised_total[2m]) > 0
            or
              (ergoscope_alerts_raised_total > 0 unless ergoscope_alerts_raised_total offset 2m)
              and on (job, instance) up offset 2m == 1
          ) > bool 0

      - alert: ErgoscopeRegimeChange
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind="regime_change"}
        labels:
          severity: critical
        annotations:
          summary: "The dynamics of {{ $labels.stand }}/{{ $labels.signal }} have changed."
          runbook: docs/runbook.md#ergoscoperegimechange

      - alert: ErgoscopeSensorTrouble
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind!="regime_change"}
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stand }}/{{ $labels.signal }} has sensor trouble: {{ $labels.kind }}."
          runbook: docs/runbook.md#ergoscopesensortrouble

      # Refits follow the signal, not the clock: by default one is due for each 10 s of it, or more of a slow signal. The
      # join is by channel, since another instance may fit it.
      - alert: ErgoscopeModelStale
        expr: |
          sum by (stand, signal) (increase(ergoscope_samples_total[30m]))
            > clamp_min(15 * max by (stand, signal) (ergoscope_sample_rate_hertz), 1e6)
          and on (stand, signal) ergoscope_channel_state{state=~"watching|alerting"} == 1
          unless on (stand, signal) ergoscope_model_age_seconds < 30 * 60
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stand }}/{{ $labels.signal }} sends samples but has no recent model."
          runbook: docs/runbook.md#ergoscopemodelstale

      - alert: ErgoscopeRecordsRejected
        expr: sum by (stand, signal) (increase(ergoscope_rejected_records_total[5m])) > 0
        labels:
          severity: warning
        annotations:
          summary: >-
            Records of {{ if $labels.signal }}{{ $labels.stand }}/{{ $labels.signal }}{{ else }}no watched channel{{ end }}
            were rejected.
          runbook: docs/runbook.md#ergoscoperecordsrejected

  - name: ergoscope-service
    rules:
      - alert: ErgoscopeLagGrowing
        expr: |
          ergoscope_lag_records{application="monitor"} > 1000
          and deriv(ergoscope_lag_records{application="monitor"}[5m]) > 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} is falling behind its samples, so its alerts come late."
          runbook: docs/runbook.md#ergoscopelaggrowing

      - alert: ErgoscopeFitsFailing
        expr: increase(ergoscope_fit_failures_total[15m]) > 2
        labels:
          severity: warning
        annotations:
          summary: "Refits on {{ $labels.instance }} keep ending in errors."
          runbook: docs/runbook.md#ergoscopefitsfailing

      - alert: ErgoscopeNotReady
        expr: ergoscope_ready == 0
        for: 2m
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} is running but not processing."
          runbook: docs/runbook.md#ergoscopenotready

      # With service discovery a dead instance is no target at all, hence absent().
      - alert: ErgoscopeInstanceDown
        expr: up{job="ergoscope"} == 0 or absent(up{job="ergoscope"})
        for: 1m
        labels:
          severity: critical
        annotations:
          summary: '{{ or $labels.instance "Ergoscope" }} does not answer Prometheus.'
          runbook: docs/runbook.md#ergoscopeinstancedown
