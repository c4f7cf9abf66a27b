groups:
  - name: ergoscope-channels
    rules:
      # An alert that is raised now, or was within two minutes. The counter shows one that came and went between two
      # scrapes. increase() cannot see a counter's first value, so the third clause takes a channel that appeared with an
      # alert already counted, on an instance that was being scraped before. The last two
      # keep the rule's own last result for a channel whose series have gone, for two minutes or while an instance is
      # away, so that a restart resolves nothing.
      - record: stand_signal_kind:ergoscope_alert_recent:max
        expr: |
          max by (stand, signal, kind) (
              ergoscope_alert_active > 0
            or
              increase(ergoscope_alerts_raised_total[2m]) > 0
            or
              (ergoscope_alerts_raised_total > 0 unless ergoscope_alerts_raised_total offset 2m)
              and on (job, instance) up offset 2m == 1
            or
              (stand_signal_kind:ergoscope_alert_recent:max unless on (stand, signal) ergoscope_alert_active)
              and on () (min_over_time(up{job="ergoscope"}[2m]) == 0 or min_over_time(ergoscope_ready[2m]) == 0)
            or
              (stand_signal_kind:ergoscope_alert_recent:max unless on (stand, signal) ergoscope_alert_active)
              and on (stand, signal) last_over_time(ergoscope_alert_active[2m])
          ) > bool 0

      - alert: ErgoscopeRegimeChange
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind="regime_change"}
        labels:
          severity: critical
        annotations:
          summary: "The dynamics of {{ $labels.stand }}/{{ $labels.signal }} have changed."
          runbook: docs/runbook.md#ergoscoperegimechange
          page: &channel-page >-
            {{ or $externalLabels.page_url "http://127.0.0.1:8080" }}/#channel={{ printf "%s/%s" $labels.stand $labels.signal | urlquery }}

      - alert: ErgoscopeDrift
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind="drift"}
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stand }}/{{ $labels.signal }} has drifted from its baseline."
          runbook: docs/runbook.md#ergoscopedrift
          page: *channel-page

      - alert: ErgoscopeInstability
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind="instability"}
        labels:
          severity: warning
        annotations:
          summary: "A mode of {{ $labels.stand }}/{{ $labels.signal }} is losing its damping."
          runbook: docs/runbook.md#ergoscopeinstability
          page: *channel-page

      - alert: ErgoscopeStopped
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind="stopped"}
        labels:
          severity: critical
        annotations:
          summary: "The device behind {{ $labels.stand }}/{{ $labels.signal }} went off unannounced."
          runbook: docs/runbook.md#ergoscopestopped
          page: *channel-page

      - alert: ErgoscopeSensorTrouble
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind=~"flatline|clipping|silence"}
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stand }}/{{ $labels.signal }} has sensor trouble: {{ $labels.kind }}."
          runbook: docs/runbook.md#ergoscopesensortrouble
          page: *channel-page

      - alert: ErgoscopeInput
        expr: stand_signal_kind:ergoscope_alert_recent:max{kind="input"}
        labels:
          severity: warning
        annotations:
          summary: "Samples of {{ $labels.stand }}/{{ $labels.signal }} are being dropped, rejected or lost."
          runbook: docs/runbook.md#ergoscopeinput
          page: *channel-page

      - alert: ErgoscopeTooFewSamples
        expr: max by (stand, signal) (ergoscope_channel_state{state="too_few_samples"}) == 1
        for: 30s
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stand }}/{{ $labels.signal }} has too few usable samples to be judged."
          runbook: docs/runbook.md#ergoscopetoofewsamples
          page: *channel-page

      - alert: ErgoscopeStillPaused
        expr: |
          max by (stand, signal) (ergoscope_channel_state{state="paused"}) == 1
          and on (stand, signal) rate(ergoscope_samples_total[5m]) > 0
        for: 1h
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stand }}/{{ $labels.signal }} has been sending samples for an hour while paused."
          runbook: docs/runbook.md#ergoscopestillpaused
          page: *channel-page

      - alert: ErgoscopeClockAhead
        expr: max by (stand, signal) (ergoscope_clock_offset_seconds) > 600
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "The times of {{ $labels.stand }}/{{ $labels.signal }} are ahead of the service's clock."
          runbook: docs/runbook.md#ergoscopeclockahead
          page: *channel-page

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
          page: *channel-page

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

      - alert: ErgoscopeBehind
        expr: ergoscope_lag_seconds{application="monitor"} > 30
        for: 15s
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} is over 30 s behind its samples."
          runbook: docs/runbook.md#ergoscopebehind

      - alert: ErgoscopeRecordsLost
        expr: |
          increase(ergoscope_lost_records_total[5m]) > 0
          or (ergoscope_lost_records_total > 0 and on (job, instance) process_uptime_seconds < 300)
        labels:
          severity: critical
        annotations:
          summary: "Kafka deleted samples before {{ $labels.instance }} had read them."
          runbook: docs/runbook.md#ergoscoperecordslost

      - alert: ErgoscopeDiskFilling
        expr: ergoscope_disk_free_bytes < 2^30
        labels:
          severity: warning
        annotations:
          summary: "The disk of {{ $labels.instance }} has less than 1 GiB free."
          runbook: docs/runbook.md#ergoscopediskfilling

      - alert: ErgoscopeNoticesWaiting
        expr: ergoscope_notify_waiting_seconds > 300
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.instance }} has not been able to deliver a notice for five minutes."
          runbook: docs/runbook.md#ergoscopenoticeswaiting

      - alert: ErgoscopeFitsFailing
        expr: increase(ergoscope_fit_failures_total[15m]) > 2
        labels:
          severity: warning
        annotations:
          summary: "Refits on {{ $labels.instance }} keep ending in errors."
          runbook: docs/runbook.md#ergoscopefitsfailing

      # A service that ends and is started again over and over is never down or unready for long at a time.
      - alert: ErgoscopeNotReady
        expr: |
          last_over_time(ergoscope_ready[1m]) == 0
          or changes(process_start_time_seconds{job="ergoscope"}[5m]) > 2
        for: 20s
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.instance }} is running but not processing."
          runbook: docs/runbook.md#ergoscopenotready

      # With service discovery a dead instance is no target at all, hence absent().
      - alert: ErgoscopeInstanceDown
        expr: up{job="ergoscope"} == 0 or absent(up{job="ergoscope"})
        for: 30s
        labels:
          severity: critical
        annotations:
          summary: '{{ or $labels.instance "Ergoscope" }} does not answer Prometheus.'
          runbook: docs/runbook.md#ergoscopeinstancedown
