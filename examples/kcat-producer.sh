#!/usr/bin/env bash
# Sends one number per line of standard input to Ergoscope, as JSON blocks of 1,000 samples.
# Usage: kcat-producer.sh BOOTSTRAP_SERVERS STAND/SIGNAL RATE_HZ < samples.txt
set -euo pipefail
[ $# -eq 3 ] || { echo "Usage: $0 BOOTSTRAP_SERVERS STAND/SIGNAL RATE_HZ < samples.txt" >&2; exit 2; }

LC_ALL=C awk -v rate="$3" -v start="$(date +%s)" '
  function send() {
    printf "{\"time\": %.6f, \"rate\": %s, \"index\": %.0f, \"values\": [%s]}\n", start + sent / rate, rate, sent, values
    fflush()
    sent = NR
  }
  { sub(/\r$/, ""); value = $1 ~ /^[-+]?\.?[0-9]/ ? sprintf("%.9g", $1) : "null" }
  { values = NR == sent + 1 ? value : values "," value }
  NR == sent + 1000 { send() }
  END { if (NR > sent) send() }
' | kcat -P -b "$1" -t ergoscope.samples -k "$2" -X enable.idempotence=true -X partitioner=murmur2_random
