# What to add to a Prometheus configuration so that it scrapes Corrwatch and alerts on it.
rule_files:
  - rules.yml

scrape_configs:
  - job_name: corrwatch
    scrape_interval: 15s
    static_configs:
      - targets: ["127.0.0.1:9788"]
