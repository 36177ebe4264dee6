# Alerts on the metrics of `corrwatch watch --listen`. Add this file to rule_files.
# Each link is to the address that is scraped: put there the one that your browser can reach.
groups:
  - name: corrwatch
    rules:
      # One alert for each open alarm. While Corrwatch reads the past it is not ready, so changes
      # that are long over page nobody.
      - alert: CorrelationChanged
        expr: corrwatch_alarm_onset_timestamp_seconds and on (job, instance) corrwatch_ready == 1
        labels:
          severity: warning
        annotations:
          summary: >-
            {{ if eq $labels.broad "true" }}Many correlations changed, most of all that of
            {{- else }}The correlation changed between{{ end }} {{ $labels.a }} and {{ $labels.b }}
          description: >-
            {{ $alarm := printf "{job=%q,instance=%q,alarm=%q}" $labels.job $labels.instance $labels.alarm -}}
            Since {{ $value | humanizeTimestamp }}
            {{- range query (print "corrwatch_alarm_correlation_before" $alarm) }},
            from {{ .Value | printf "%.2f" }}{{ end }}
            {{- range query (print "corrwatch_alarm_correlation_after" $alarm) }}
            to {{ .Value | printf "%.2f" }}{{ end }}.
          dashboard_url: "http://{{ $labels.instance }}/#alarm-{{ $labels.alarm }}"

      # A series that an open alarm blames has its alert already.
      - alert: SeriesDeparted
        expr: >-
          corrwatch_departure_onset_timestamp_seconds
          and on (job, instance) corrwatch_ready == 1
          unless on (job, instance, variable) corrwatch_variable_active_alarms
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.variable }} has left the level that its partners imply"
          description: >-
            {{ $departure := printf "{job=%q,instance=%q,departure=%q}" $labels.job $labels.instance $labels.departure -}}
            Since {{ $value | humanizeTimestamp }}
            {{- range query (print "corrwatch_departure_observed" $departure) }}:
            it was {{ .Value | humanize }}{{ end }}
            {{- range query (print "corrwatch_departure_expected" $departure) }},
            where {{ $labels.partners }} implied {{ .Value | humanize }}{{ end }}.
          dashboard_url: "http://{{ $labels.instance }}/#departure-{{ $labels.departure }}"

      - alert: CorrwatchBehind
        expr: corrwatch_lag_seconds > corrwatch_lag_limit_seconds
        for: 15m
        labels:
          severity: warning
        annotations:
          summary: The last row that {{ $labels.instance }} took is {{ $value | humanizeDuration }} old
          description: Its query fails or has no new samples. Its log says which.

      # It has had no row, is still training, or has too few series that live long enough to learn.
      - alert: CorrwatchNotWatching
        expr: corrwatch_ready == 0 unless corrwatch_lag_seconds > corrwatch_lag_limit_seconds
        for: 30m
        labels:
          severity: warning
        annotations:
          summary: Corrwatch at {{ $labels.instance }} runs, but would not see a change
          description: The top of its page says why.
          dashboard_url: "http://{{ $labels.instance }}/"

      - alert: CorrwatchDown
        expr: up{job="corrwatch"} == 0
        for: 5m
        labels:
          severity: warning
        annotations:
          summary: Corrwatch at {{ $labels.instance }} does not answer
