route:
  receiver: operators
  # One fault often moves several signals of a stand at once.
  group_by: [alertname, stand]
  group_wait: 5s
  group_interval: 1m
  repeat_interval: 4h

receivers:
  # As it stands this sends nothing: add email_configs, slack_configs or webhook_configs.
  - name: operators
