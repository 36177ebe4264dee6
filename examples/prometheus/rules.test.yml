# promtool test rules examples/prometheus/rules.test.yml
rule_files:
  - rules.yml

tests:
  - name: a change is one alert, from when the watch is live until it clears
    interval: 1m
    input_series:
      - series: corrwatch_alarm_onset_timestamp_seconds{job="corrwatch", instance="a:9788", alarm="3", a="load{host=\"web1\"}", b="disk", broad="false"}
        values: 1772352000x3 stale
      - series: corrwatch_alarm_correlation_before{job="corrwatch", instance="a:9788", alarm="3"}
        values: 0.021x3 stale
      - series: corrwatch_alarm_correlation_after{job="corrwatch", instance="a:9788", alarm="3"}
        values: 0.914x3 stale
      - series: corrwatch_alarm_correlation_after{job="corrwatch", instance="b:9788", alarm="3"}
        values: 0.5x5
      - series: corrwatch_ready{job="corrwatch", instance="a:9788"}
        values: 0 0 1 1 1 1
      - series: corrwatch_ready{job="corrwatch", instance="b:9788"}
        values: 1x5
    alert_rule_test:
      - alertname: CorrelationChanged
        eval_time: 1m
      - alertname: CorrelationChanged
        eval_time: 3m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              alarm: "3"
              a: load{host="web1"}
              b: disk
              broad: "false"
              severity: warning
            exp_annotations:
              summary: The correlation changed between load{host="web1"} and disk
              description: Since 2026-03-01 08:00:00 +0000 UTC, from 0.02 to 0.91.
              dashboard_url: http://a:9788/#alarm-3
      - alertname: CorrelationChanged
        eval_time: 5m

  - name: a departure fires until an alarm blames its series
    interval: 1m
    input_series:
      - series: corrwatch_departure_onset_timestamp_seconds{job="corrwatch", instance="a:9788", departure="2", variable="flow", partners="pressure, current"}
        values: 1772352000x5
      - series: corrwatch_departure_observed{job="corrwatch", instance="a:9788", departure="2"}
        values: 31.2x5
      - series: corrwatch_departure_expected{job="corrwatch", instance="a:9788", departure="2"}
        values: 44x5
      - series: corrwatch_variable_active_alarms{job="corrwatch", instance="a:9788", variable="flow"}
        values: _ _ _ 1 1 1
      - series: corrwatch_ready{job="corrwatch", instance="a:9788"}
        values: 1x5
    alert_rule_test:
      - alertname: SeriesDeparted
        eval_time: 2m
        exp_alerts:
          - exp_labels:
              job: corrwatch
              instance: a:9788
              departure: "2"
              variable: flow
              partners: pressure, current
              severity: warning
            exp_annotations:
              summary: flow has left the level that its partners imply
              description: "Since 2026-03-01 08:00:00 +0000 UTC: it was 31.2, where pressure, current implied 44."
              dashboard_url: http://a:9788/#departure-2
      - alertname: SeriesDeparted
        eval_time: 4m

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
