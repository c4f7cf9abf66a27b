#!/usr/bin/env python3
"""Sends a made-up discharge current to Ergoscope. Replace acquire() with your instrument's read call.

Needs confluent-kafka (pip install confluent-kafka, or Debian's python3-confluent-kafka).
"""
import argparse
import json
import math
import random
import struct
import time

from confluent_kafka import Producer

RATE = 10_000  # Hz
BLOCK = 1_000  # samples a record


def acquire(index, changed):
    """A noisy 163 Hz oscillation, which grows a harmonic when it has changed."""
    phases = (2 * math.pi * 163 * (index + i) / RATE for i in range(BLOCK))
    return [4.5 + math.sin(p) + (0.6 * math.sin(2 * p) if changed else 0) + random.gauss(0, 0.03) for p in phases]


def json_block(nanoseconds, index, values):
    block = {"time": nanoseconds / 1e9, "rate": RATE, "index": index, "unit": "A", "values": values}
    return json.dumps(block).encode()


def binary_block(nanoseconds, index, values):
    text = b"A"  # The unit. Further lines would give the setpoint and the observables' names.
    header = struct.pack("<4sBBHIIqdq", b"\x89ERG", 1, 1, 1, len(values), len(text), nanoseconds, RATE, index)
    return header + text + struct.pack(f"<{len(values)}f", *values)


def check_delivery(error, _record):
    if error:
        raise SystemExit(f"Not delivered: {error.str()}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bootstrap-servers", default="127.0.0.1:9092")
    parser.add_argument("--topic", default="ergoscope.samples")
    parser.add_argument("--channel", default="bench/current")
    parser.add_argument("--seconds", type=float, default=30, help="of signal; it changes after two thirds")
    parser.add_argument("--binary", action="store_true", help="send binary blocks, not JSON")
    parser.add_argument("--fast", action="store_true", help="do not keep real time")
    args = parser.parse_args()

    producer = Producer({
        "bootstrap.servers": args.bootstrap_servers,
        "enable.idempotence": True,  # Keeps blocks in order through retries.
        "partitioner": "murmur2_random",  # Java's, so that any client picks the same partition.
        "message.timeout.ms": 30_000,
    })
    encode = binary_block if args.binary else json_block
    random.seed(1)
    start = time.time_ns()
    samples = int(args.seconds * RATE)
    for index in range(0, samples, BLOCK):
        values = acquire(index, changed=index >= samples * 2 / 3)
        block = encode(start + index * 10**9 // RATE, index, values)
        producer.produce(args.topic, key=args.channel, value=block, on_delivery=check_delivery)
        producer.poll(0)
        if not args.fast:
            time.sleep(max(0, start / 1e9 + (index + BLOCK) / RATE - time.time()))
    producer.flush()


if __name__ == "__main__":
    main()
