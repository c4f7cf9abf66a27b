# promtool test rules docker/prometheus/rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 30s

tests:
  - name: a regime change fires while it lasts, and is no sensor trouble
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="regime_change"}
        values: 0x4 1x9 0x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 5m, alertname: ErgoscopeSensorTrouble, exp_alerts: [] }
      - eval_time: 14m
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 15m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }

  - name: a regime change that came and went between two scrapes fires
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="regime_change"}
        values: 0x20
      - series: ergoscope_alerts_raised_total{stand="vf6", signal="id", kind="regime_change"}
        values: 0x4 1x15
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 8m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }

  - name: a channel that appears with an alert already counted fires
    interval: 1m
    input_series:
      - series: up{job="ergoscope", instance="a:8080"}
        values: 1x20
      - series: ergoscope_alerts_raised_total{job="ergoscope", instance="a:8080", stand="vf6", signal="id", kind="regime_change"}
        values: _x5 1x15
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 8m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }

  - name: old alerts do not fire when Prometheus first scrapes an instance
    interval: 1m
    input_series:
      - series: up{job="ergoscope", instance="a:8080"}
        values: _x5 1x15
      - series: ergoscope_alerts_raised_total{job="ergoscope", instance="a:8080", stand="vf6", signal="id", kind="regime_change"}
        values: _x5 7x15
    alert_rule_test:
      - { eval_time: 5m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }
      - { eval_time: 7m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }

  - name: sensor trouble fires with its kind, and is no regime change
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="clipping"}
        values: 0x4 1x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeSensorTrouble, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeSensorTrouble
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id, kind: clipping }
            exp_annotations:
              summary: "vf6/id has sensor trouble: clipping."
              runbook: docs/runbook.md#ergoscopesensortrouble
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 5m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }

  - name: a model that another instance stopped refitting goes stale
    interval: 1m
    input_series:
      - series: ergoscope_samples_total{job="ergoscope", instance="a:8080", stand="vf6", signal="id"}
        values: 0+600000x90
      - series: ergoscope_sample_rate_hertz{stand="vf6", signal="id"}
        values: 10000x90
      - series: ergoscope_channel_state{job="ergoscope", instance="a:8080", stand="vf6", signal="id", state="watching"}
        values: 1x90
      - series: ergoscope_model_age_seconds{instance="b:8080", stand="vf6", signal="id"}
        values: 5x20 60+60x69
    alert_rule_test:
      - { eval_time: 20m, alertname: ErgoscopeModelStale, exp_alerts: [] }
      - { eval_time: 60m, alertname: ErgoscopeModelStale, exp_alerts: [] }
      - eval_time: 66m
        alertname: ErgoscopeModelStale
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id }
            exp_annotations:
              summary: "vf6/id sends samples but has no recent model."
              runbook: docs/runbook.md#ergoscopemodelstale
              page: http://127.0.0.1:8080/#channel=vf6%2Fid

  - name: a busy channel that never gets a model fires
    interval: 1m
    input_series:
      - series: ergoscope_samples_total{job="ergoscope", instance="a:8080", stand="vf6", signal="id"}
        values: 0+600000x90
      - series: ergoscope_sample_rate_hertz{stand="vf6", signal="id"}
        values: 10000x90
      - series: ergoscope_channel_state{job="ergoscope", instance="a:8080", stand="vf6", signal="id", state="watching"}
        values: 1x90
    alert_rule_test:
      - { eval_time: 15m, alertname: ErgoscopeModelStale, exp_alerts: [] }
      - eval_time: 20m
        alertname: ErgoscopeModelStale
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id }
            exp_annotations:
              summary: "vf6/id sends samples but has no recent model."
              runbook: docs/runbook.md#ergoscopemodelstale
              page: http://127.0.0.1:8080/#channel=vf6%2Fid

  - name: a slow sensor is owed no model
    interval: 1m
    input_series:
      - series: ergoscope_samples_total{stand="vf6", signal="id"}
        values: 0+60x90
      - series: ergoscope_sample_rate_hertz{stand="vf6", signal="id"}
        values: 1x90
      - series: ergoscope_channel_state{stand="vf6", signal="id", state="watching"}
        values: 1x90
    alert_rule_test:
      - { eval_time: 90m, alertname: ErgoscopeModelStale, exp_alerts: [] }

  - name: a stand that records a rare short burst is owed no model
    interval: 1m
    input_series:
      - series: ergoscope_samples_total{stand="vf6", signal="id"}
        values: 0+100000x90
      - series: ergoscope_sample_rate_hertz{stand="vf6", signal="id"}
        values: 1000000x90
      - series: ergoscope_channel_state{stand="vf6", signal="id", state="watching"}
        values: 1x90
    alert_rule_test:
      - { eval_time: 90m, alertname: ErgoscopeModelStale, exp_alerts: [] }

  - name: a single rejected record fires, with or without a channel
    interval: 1m
    input_series:
      - series: ergoscope_rejected_records_total{stand="vf6", signal="id"}
        values: 0x4 1x20
      - series: ergoscope_rejected_records_total
        values: 0x14 1x10
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeRecordsRejected, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeRecordsRejected
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id }
            exp_annotations:
              summary: "Records of vf6/id were rejected."
              runbook: docs/runbook.md#ergoscoperecordsrejected
      - { eval_time: 12m, alertname: ErgoscopeRecordsRejected, exp_alerts: [] }
      - eval_time: 15m
        alertname: ErgoscopeRecordsRejected
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations:
              summary: "Records of no watched channel were rejected."
              runbook: docs/runbook.md#ergoscoperecordsrejected

  - name: lag fires while it grows, and not while it is worked off
    interval: 1m
    input_series:
      - series: ergoscope_lag_records{job="ergoscope", instance="a:8080", application="monitor"}
        values: 20x9 2000+2000x9 18000-1000x9
      - series: ergoscope_lag_records{job="ergoscope", instance="a:8080", application="fit"}
        values: 0+2000x30
    alert_rule_test:
      - { eval_time: 9m, alertname: ErgoscopeLagGrowing, exp_alerts: [] }
      - { eval_time: 14m, alertname: ErgoscopeLagGrowing, exp_alerts: [] }
      - eval_time: 16m
        alertname: ErgoscopeLagGrowing
        exp_alerts:
          - exp_labels: { severity: warning, job: ergoscope, instance: "a:8080", application: monitor }
            exp_annotations:
              summary: "a:8080 is falling behind its samples, so its alerts come late."
              runbook: docs/runbook.md#ergoscopelaggrowing
      - { eval_time: 26m, alertname: ErgoscopeLagGrowing, exp_alerts: [] }

  - name: one failed fit is let pass, and several fire
    interval: 1m
    input_series:
      - series: ergoscope_fit_failures_total{job="ergoscope", instance="a:8080"}
        values: 0x4 1x19 2+1x5
    alert_rule_test:
      - { eval_time: 20m, alertname: ErgoscopeFitsFailing, exp_alerts: [] }
      - eval_time: 28m
        alertname: ErgoscopeFitsFailing
        exp_alerts:
          - exp_labels: { severity: warning, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "Refits on a:8080 keep ending in errors."
              runbook: docs/runbook.md#ergoscopefitsfailing

  - name: staying unready fires
    interval: 1m
    input_series:
      - series: ergoscope_ready{job="ergoscope", instance="a:8080"}
        values: 1x5 0x9
    alert_rule_test:
      - { eval_time: 1m, alertname: ErgoscopeNotReady, exp_alerts: [] }
      - { eval_time: 6m, alertname: ErgoscopeNotReady, exp_alerts: [] }
      - eval_time: 6m30s
        alertname: ErgoscopeNotReady
        exp_alerts:
          - exp_labels: { severity: critical, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "a:8080 is running but not processing."
              runbook: docs/runbook.md#ergoscopenotready

  - name: one quick restart is let pass, and one after another fires
    interval: 10s
    input_series:
      - series: ergoscope_ready{job="ergoscope", instance="a:8080"}
        values: 1x5 0 1x40
      - series: process_start_time_seconds{job="ergoscope", instance="a:8080"}
        values: 1x5 2x11 3 4 5x20
    alert_rule_test:
      - { eval_time: 90s, alertname: ErgoscopeNotReady, exp_alerts: [] }
      - eval_time: 4m
        alertname: ErgoscopeNotReady
        exp_alerts:
          - exp_labels: { severity: critical, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "a:8080 is running but not processing."
              runbook: docs/runbook.md#ergoscopenotready

  - name: an instance that stops answering fires
    interval: 1m
    input_series:
      - series: up{job="ergoscope", instance="a:8080"}
        values: 1x4 0x9
    alert_rule_test:
      - { eval_time: 5m, alertname: ErgoscopeInstanceDown, exp_alerts: [] }
      - eval_time: 7m
        alertname: ErgoscopeInstanceDown
        exp_alerts:
          - exp_labels: { severity: critical, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "a:8080 does not answer Prometheus."
              runbook: docs/runbook.md#ergoscopeinstancedown

  - name: losing the last target fires
    interval: 1m
    input_series:
      - series: up{job="ergoscope", instance="a:8080"}
        values: 1x4 stale
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeInstanceDown, exp_alerts: [] }
      - eval_time: 7m
        alertname: ErgoscopeInstanceDown
        exp_alerts:
          - exp_labels: { severity: critical, job: ergoscope }
            exp_annotations:
              summary: "Ergoscope does not answer Prometheus."
              runbook: docs/runbook.md#ergoscopeinstancedown

  - name: ErgoscopeDrift is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="drift"}
        values: 0x4 1x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeDrift, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeDrift
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id, kind: drift }
            exp_annotations:
              summary: "vf6/id has drifted from its baseline."
              runbook: docs/runbook.md#ergoscopedrift
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 5m, alertname: ErgoscopeSensorTrouble, exp_alerts: [] }

  - name: ErgoscopeInstability is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="instability"}
        values: 0x4 1x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeInstability, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeInstability
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id, kind: instability }
            exp_annotations:
              summary: "A mode of vf6/id is losing its damping."
              runbook: docs/runbook.md#ergoscopeinstability
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 5m, alertname: ErgoscopeSensorTrouble, exp_alerts: [] }

  - name: ErgoscopeStopped is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="stopped"}
        values: 0x4 1x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeStopped, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeStopped
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: stopped }
            exp_annotations:
              summary: "The device behind vf6/id went off unannounced."
              runbook: docs/runbook.md#ergoscopestopped
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 5m, alertname: ErgoscopeSensorTrouble, exp_alerts: [] }

  - name: ErgoscopeInput is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_alert_active{stand="vf6", signal="id", kind="input"}
        values: 0x4 1x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeInput, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeInput
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id, kind: input }
            exp_annotations:
              summary: "Samples of vf6/id are being dropped, rejected or lost."
              runbook: docs/runbook.md#ergoscopeinput
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 5m, alertname: ErgoscopeSensorTrouble, exp_alerts: [] }

  - name: ErgoscopeTooFewSamples is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_channel_state{stand="vf6", signal="id", state="too_few_samples"}
        values: 0x4 1x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeTooFewSamples, exp_alerts: [] }
      - eval_time: 6m
        alertname: ErgoscopeTooFewSamples
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id }
            exp_annotations:
              summary: "vf6/id has too few usable samples to be judged."
              runbook: docs/runbook.md#ergoscopetoofewsamples
              page: http://127.0.0.1:8080/#channel=vf6%2Fid

  - name: ErgoscopeStillPaused is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_channel_state{stand="vf6", signal="id", state="paused"}
        values: 1x70
      - series: ergoscope_samples_total{stand="vf6", signal="id"}
        values: 0+100x70
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeStillPaused, exp_alerts: [] }
      - eval_time: 65m
        alertname: ErgoscopeStillPaused
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id }
            exp_annotations:
              summary: "vf6/id has been sending samples for an hour while paused."
              runbook: docs/runbook.md#ergoscopestillpaused
              page: http://127.0.0.1:8080/#channel=vf6%2Fid

  - name: ErgoscopeClockAhead is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_clock_offset_seconds{stand="vf6", signal="id"}
        values: -9000x4 3600x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeClockAhead, exp_alerts: [] }
      - eval_time: 6m
        alertname: ErgoscopeClockAhead
        exp_alerts:
          - exp_labels: { severity: warning, stand: vf6, signal: id }
            exp_annotations:
              summary: "The times of vf6/id are ahead of the service's clock."
              runbook: docs/runbook.md#ergoscopeclockahead
              page: http://127.0.0.1:8080/#channel=vf6%2Fid

  - name: ErgoscopeBehind is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_lag_seconds{job="ergoscope", instance="a:8080", application="monitor"}
        values: 1x4 40x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeBehind, exp_alerts: [] }
      - eval_time: 6m
        alertname: ErgoscopeBehind
        exp_alerts:
          - exp_labels: { severity: warning, job: ergoscope, instance: "a:8080", application: monitor }
            exp_annotations:
              summary: "a:8080 is over 30 s behind its samples."
              runbook: docs/runbook.md#ergoscopebehind

  - name: ErgoscopeRecordsLost is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_lost_records_total{job="ergoscope", instance="a:8080"}
        values: 0x4 70x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeRecordsLost, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeRecordsLost
        exp_alerts:
          - exp_labels: { severity: critical, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "Kafka deleted samples before a:8080 had read them."
              runbook: docs/runbook.md#ergoscoperecordslost

  - name: ErgoscopeDiskFilling is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_disk_free_bytes{job="ergoscope", instance="a:8080"}
        values: 5000000000x4 900000000x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeDiskFilling, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeDiskFilling
        exp_alerts:
          - exp_labels: { severity: warning, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "The disk of a:8080 has less than 1 GiB free."
              runbook: docs/runbook.md#ergoscopediskfilling

  - name: ErgoscopeNoticesWaiting is silent, then fires
    interval: 1m
    input_series:
      - series: ergoscope_notify_waiting_seconds{job="ergoscope", instance="a:8080"}
        values: 0x4 400x9
    alert_rule_test:
      - { eval_time: 4m, alertname: ErgoscopeNoticesWaiting, exp_alerts: [] }
      - eval_time: 5m
        alertname: ErgoscopeNoticesWaiting
        exp_alerts:
          - exp_labels: { severity: warning, job: ergoscope, instance: "a:8080" }
            exp_annotations:
              summary: "a:8080 has not been able to deliver a notice for five minutes."
              runbook: docs/runbook.md#ergoscopenoticeswaiting

  - name: an alert stays through a long restart, and links to the page that Prometheus was told of
    interval: 1m
    external_labels: { page_url: "https://stand:8080" }
    input_series:
      - series: up{job="ergoscope", instance="a:8080"}
        values: 1x4 0x14 1x10
      - series: ergoscope_alert_active{job="ergoscope", instance="a:8080", stand="vf6", signal="id", kind="regime_change"}
        values: 1x4 stale _x15 1x2 0x5
    alert_rule_test:
      - eval_time: 5m
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: https://stand:8080/#channel=vf6%2Fid
      - eval_time: 20m30s
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: https://stand:8080/#channel=vf6%2Fid
      - { eval_time: 25m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }

  - name: the alert of a forgotten channel ends, and a later restart does not bring it back
    interval: 1m
    input_series:
      - series: up{job="ergoscope", instance="a:8080"}
        values: 1x9 0x5
      - series: ergoscope_alert_active{job="ergoscope", instance="a:8080", stand="vf6", signal="id", kind="regime_change"}
        values: 1x4 stale
    alert_rule_test:
      - eval_time: 5m
        alertname: ErgoscopeRegimeChange
        exp_alerts:
          - exp_labels: { severity: critical, stand: vf6, signal: id, kind: regime_change }
            exp_annotations:
              summary: "The dynamics of vf6/id have changed."
              runbook: docs/runbook.md#ergoscoperegimechange
              page: http://127.0.0.1:8080/#channel=vf6%2Fid
      - { eval_time: 7m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }
      - { eval_time: 11m, alertname: ErgoscopeRegimeChange, exp_alerts: [] }
