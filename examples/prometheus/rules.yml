# Alerts on the metrics of `corrwatch watch --listen`. Add this file to rule_files.
# Each link is to the address that is scraped: put there the one that your browser can reach.
groups:
  - name: corrwatch
    rules:
      # One page for each open incident of high severity. While Corrwatch reads the past it is not
      # ready, so incidents that are long over page nobody.
      - alert: CorrwatchIncident
        expr: >-
          corrwatch_incident_onset_timestamp_seconds{severity="high"}
          and on (job, instance) corrwatch_ready == 1
        labels:
          severity: critical
        annotations:
          summary: >-
            {{ $incident := printf "{job=%q,instance=%q,unit=%q,incident=%q}" $labels.job $labels.instance $labels.unit $labels.incident -}}
            Incident {{ $labels.incident }}{{ with $labels.unit }} of {{ . }}{{ end }}
            {{- range $i, $each := query (print "sort(corrwatch_incident_variable_rank" $incident " <= 3)") }}
            {{- if $i }},{{ else }}:{{ end }} {{ $each.Labels.variable }}{{ end }}
          description: >-
            Since {{ $value | humanizeTimestamp }}. If it is harmless: corrwatch mark --state STATE
            {{- with $labels.unit }} --unit {{ printf "%q" . }}{{ end }} --incident {{ $labels.incident }} --as normal
          dashboard_url: >-
            http://{{ $labels.instance }}/#
            {{- with $labels.unit }}{{ . | urlquery | reReplaceAll "[+]" "%20" }}/{{ end }}incident-{{ $labels.incident }}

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
