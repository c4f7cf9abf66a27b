#!/usr/bin/env python3
"""Sends a made-up signal to Ergoscope by HTTP, with Python's standard library alone.

For a real stand, keep the class Channel and call its send() with each block that your instrument reads.
"""
import argparse
import http.client
import math
import pathlib
import random
import ssl
import struct
import sys
import time
import urllib.error
import urllib.parse
import urllib.request

RATE = 10_000  # Hz
BLOCK = 1_000  # samples a request


class Channel:
    """One signal of a stand, sampled without a break from now on."""

    def __init__(self, url, name, rate, unit, token, certificate=None):
        self.address = f"{url.rstrip('/')}/samples/{urllib.parse.quote(name)}"
        self.headers = {"Authorization": f"Bearer {token}"}
        self.tls = ssl.create_default_context(cafile=certificate)
        self.rate, self.unit = rate, unit.encode()
        self.start, self.index = time.time_ns(), 0

    def send(self, values):
        """Returns once the block is stored. Its index makes it safe to send again through an outage."""
        nanoseconds = self.start + round(self.index * 1e9 / self.rate)
        header = struct.pack(
            "<4sBBHIIqdq", b"\x89ERG", 1, 1, 1, len(values), len(self.unit), nanoseconds, self.rate, self.index)
        body = header + self.unit + struct.pack(f"<{len(values)}f", *values)
        while trouble := self._post(body):
            print(f"Trying again: {trouble}", file=sys.stderr)
            time.sleep(1)
        self.index += len(values)

    def _post(self, body):
        """Returns what went wrong if that may pass, and raises if it will not."""
        try:
            request = urllib.request.Request(self.address, body, self.headers)
            urllib.request.urlopen(request, timeout=30, context=self.tls).close()
        except urllib.error.HTTPError as refusal:
            answer = f"{refusal.code} {refusal.read().decode().strip()}"
            if refusal.code < 500:
                raise ValueError(answer) from None
            return answer
        except (OSError, http.client.HTTPException) as failure:
            if isinstance(getattr(failure, "reason", None), ssl.SSLCertVerificationError):
                raise ValueError(f"The certificate is not trusted: {failure.reason.verify_message}") from None
            return repr(failure)
        return None


def acquire(index):
    """A block of a noisy 230 Hz oscillation, which doubles its amplitude after 10 s."""
    noise = random.Random(index)
    amplitude = 1 if index < 10 * RATE else 2
    phases = (2 * math.pi * 230.7 * (index + i) / RATE for i in range(BLOCK))
    return [4.5 + amplitude * math.sin(phase) + noise.gauss(0, 0.03) for phase in phases]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("url", help="the page's address, such as https://stand-pc:8080/")
    parser.add_argument("--token-file", required=True, type=pathlib.Path)
    parser.add_argument("--certificate", help="the service's certificate.pem, if no authority has signed it")
    parser.add_argument("--channel", default="bench/current")
    parser.add_argument("--seconds", type=float, default=math.inf, help="of signal; default: until Ctrl-C")
    parser.add_argument("--fast", action="store_true", help="do not keep real time")
    args = parser.parse_args()

    channel = Channel(args.url, args.channel, RATE, "A", args.token_file.read_text().strip(), args.certificate)
    while channel.index < args.seconds * RATE:
        channel.send(acquire(channel.index))
        if not args.fast:
            time.sleep(max(0, channel.start / 1e9 + channel.index / RATE - time.time()))


if __name__ == "__main__":
    try:
        main()
    except (ValueError, OSError) as problem:
        sys.exit(str(problem))
    except KeyboardInterrupt:
        pass
