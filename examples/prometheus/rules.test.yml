# promtool test rules examples/prometheus/rules.test.yml
rule_files:
  - rules.yml

tests:
  - name: a change fires once the watch is live, and until it clears
    interval: 1m
    input_series:
      - series: corrwatch_variable_active_alarms{job="corrwatch", instance="a:9788", variable="load{host=\"web1\"}"}
        values: 1 1 1 1 stale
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
              variable: load{host="web1"}
              severity: warning
            exp_annotations:
              summary: load{host="web1"} no longer moves with other series as it did
              description: The log of a:9788 says since when, and with which.
      - alertname: CorrelationChanged
        eval_time: 5m

  - name: a lag fires when it lasts, and catching up does not
    interval: 1m
    input_series:
      - series: corrwatch_lag_seconds{job="corrwatch", instance="a:9788"}
        values: 60+60x30
      - series: corrwatch_lag_seconds{job="corrwatch", instance="b:9788"}
        values: 7200 3600 40x28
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
