# Alerts on the metrics of `corrwatch watch --listen`. Add this file to rule_files.
groups:
  - name: corrwatch
    rules:
      # While Corrwatch reads the past it is not ready, so changes that are long over page nobody.
      - alert: CorrelationChanged
        expr: corrwatch_variable_active_alarms > 0 and ignoring (variable) corrwatch_ready == 1
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.variable }} no longer moves with other series as it did"
          description: The log of {{ $labels.instance }} says since when, and with which.

      - alert: CorrwatchBehind
        expr: corrwatch_lag_seconds > 600
        for: 10m
        labels:
          severity: warning
        annotations:
          summary: The last row that {{ $labels.instance }} took is {{ $value | humanizeDuration }} old
          description: Its query fails or has no new samples. Its log says which.

      - alert: CorrwatchDown
        expr: up{job="corrwatch"} == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Corrwatch at {{ $labels.instance }} does not answer
