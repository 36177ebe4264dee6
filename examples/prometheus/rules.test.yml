# promtool test rules examples/prometheus/rules.test.yml
rule_files:
  - rules.yml

tests:
  - name: a high incident is one page, from when the watch is live until it is over
    interval: 1m
    input_series:
      - series: corrwatch_incident_onset_timestamp_seconds{job="corrwatch", instance="a:9788", incident="3", severity="high"}
        values: 1772352000x3 stale
      - series: corrwatch_incident_onset_timestamp_seconds{job="corrwatch", instance="a:9788", incident="4", severity="low"}
        values: 1772352000x5
      - series: corrwatch_incident_variable_rank{job="corrwatch", instance="a:9788", incident="3", variable="disk"}
        values: 2x3 stale
      - series: corrwatch_incident_variable_rank{job="corrwatch", instance="a:9788", incident="3", variable="load{host=\"web1\"}"}
        values: 1x3 stale
      - series: corrwatch_incident_variable_rank{job="corrwatch", instance="b:9788", incident="3", variable="other"}
        values: 1x5
      - series: corrwatch_ready{job="corrwatch", instance="a:9788"}
        values: 0 0 1 1 1 1
    alert_rule_test:
      - alertname: CorrwatchIncident
        eval_time: 1m
      - alertname: CorrwatchIncident
        eval_time: 3m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              incident: "3"
              severity: critical
            exp_annotations:
              summary: 'Incident 3: load{host="web1"}, disk'
              description: "Since 2026-03-01 08:00:00 +0000 UTC. If it is harmless: corrwatch mark --state STATE --incident 3 --as normal"
              dashboard_url: http://a:9788/#incident-3
      - alertname: CorrwatchIncident
        eval_time: 5m

  - name: in a fleet, the page names its unit
    interval: 1m
    input_series:
      - series: corrwatch_incident_onset_timestamp_seconds{job="corrwatch", instance="a:9788", unit="web 1", incident="1", severity="high"}
        values: 1772352000x3
      - series: corrwatch_incident_variable_rank{job="corrwatch", instance="a:9788", unit="web 1", incident="1", variable="load"}
        values: 1x3
      - series: corrwatch_incident_variable_rank{job="corrwatch", instance="a:9788", unit="web 2", incident="1", variable="disk"}
        values: 1x3
      - series: corrwatch_ready{job="corrwatch", instance="a:9788"}
        values: 1x3
    alert_rule_test:
      - alertname: CorrwatchIncident
        eval_time: 2m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              unit: web 1
              incident: "1"
              severity: critical
            exp_annotations:
              summary: "Incident 1 of web 1: load"
              description: 'Since 2026-03-01 08:00:00 +0000 UTC. If it is harmless: corrwatch mark --state STATE --unit "web 1" --incident 1 --as normal'
              dashboard_url: http://a:9788/#web%201/incident-1

  - name: a lag fires when it lasts, and neither catching up nor a step of an hour does
    interval: 1m
    input_series:
      - series: corrwatch_lag_seconds{job="corrwatch", instance="a:9788"}
        values: 60+60x50
      - series: corrwatch_lag_limit_seconds{job="corrwatch", instance="a:9788"}
        values: 120x50
      - series: corrwatch_ready{job="corrwatch", instance="a:9788"}
        values: 1 1 0x48
      - series: corrwatch_lag_seconds{job="corrwatch", instance="b:9788"}
        values: 7200 3600 40x48
      - series: corrwatch_lag_limit_seconds{job="corrwatch", instance="b:9788"}
        values: 120x50
      - series: corrwatch_lag_seconds{job="corrwatch", instance="hourly:9788"}
        values: 900+60x45
      - series: corrwatch_lag_limit_seconds{job="corrwatch", instance="hourly:9788"}
        values: 7320x45
    alert_rule_test:
      - alertname: CorrwatchBehind
        eval_time: 15m
      - alertname: CorrwatchBehind
        eval_time: 24m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              severity: warning
            exp_annotations:
              summary: The last row that a:9788 took is 25m 0s old
              description: Its query fails or has no new samples. Its log says which.
      - alertname: CorrwatchNotWatching
        eval_time: 45m

  - name: a watch that never becomes ready fires, though it has no lag to show
    interval: 1m
    input_series:
      - series: corrwatch_ready{job="corrwatch", instance="a:9788"}
        values: 0x40
      - series: corrwatch_ready{job="corrwatch", instance="b:9788"}
        values: 0x5 1x35
    alert_rule_test:
      - alertname: CorrwatchNotWatching
        eval_time: 25m
      - alertname: CorrwatchNotWatching
        eval_time: 35m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              severity: warning
            exp_annotations:
              summary: Corrwatch at a:9788 runs, but would not see a change
              description: The top of its page says why.
              dashboard_url: http://a:9788/

  - name: a watch that stays down fires, and a restart does not
    interval: 1m
    input_series:
      - series: up{job="corrwatch", instance="a:9788"}
        values: 1 0 1 1 0x10
    alert_rule_test:
      - alertname: CorrwatchDown
        eval_time: 6m
      - alertname: CorrwatchDown
        eval_time: 10m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              severity: warning
            exp_annotations:
              summary: Corrwatch at a:9788 does not answer
