# Opens the stack's page and its route for samples to other machines, over TLS, and drops the simulated stand.
# STACK_ADDRESS is this machine's IP address on their network. See docs/service/monitoring.md.

services:
  ergoscope:
    ports: ["${STACK_ADDRESS:?the IP address of this machine}:8443:8080"]
    environment:
      ERGOSCOPE_HTTP_TLS: "true"
      ERGOSCOPE_HTTP_URL: https://${STACK_ADDRESS}:8443

  stand:
    profiles: [simulated]

  prometheus:
    environment:
      PAGE_URL: https://${STACK_ADDRESS}:8443
    volumes:
      - ./prometheus/other-hosts.yml:/etc/prometheus/prometheus.yml:ro
