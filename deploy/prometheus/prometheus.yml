# Scrapes a run started with --dashboard 8080.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: simoom
    static_configs:
      - targets: ["127.0.0.1:8080"]
    # For a run with a token and TLS. If the certificate does not name the target's host, add server_name: simoom.
    # scheme: https
    # authorization: {credentials_file: read-token}
    # tls_config: {ca_file: tls.crt}
