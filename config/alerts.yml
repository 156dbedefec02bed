# Prometheus alert rules, for a scrape job named irlsd.
groups:
  - name: irlsd
    rules:
      - alert: IrlsdDown
        expr: up{job="irlsd"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "irlsd does not answer"}
      - alert: IrlsdGraphDamaged
        expr: irlsd_graph_sound == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The graph file is damaged: load a sound one"}
      - alert: IrlsdAuditFailing
        expr: irlsd_audit_sound == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "The audit log cannot be written, so queries fail"}
      - alert: IrlsdReloadFailed
        expr: increase(irlsd_reloads_total{result="refused"}[1h]) > 0
        for: 0m
        labels: {severity: warning}
        annotations: {summary: "A reload failed: see the log"}
      - alert: IrlsdOverloaded
        expr: sum without (route, status, code) (rate(irlsd_requests_total{code=~"queue_full|deadline_exceeded"}[5m])) > 0.1
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "Requests are shed or time out"}
