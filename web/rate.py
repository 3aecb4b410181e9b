"""The rate limit: a bucket of requests for each client, which refills evenly."""

import time
from collections import OrderedDict
from collections.abc import Callable
from ipaddress import IPv6Address, ip_address

_MAX_CLIENTS = 100_000


class RateLimit:
    """Counts within one worker, in constant time and bounded memory."""

    def __init__(self, requests: int, seconds: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._capacity = requests
        self._per_second = requests / seconds
        self._clock = clock
        self._buckets: OrderedDict[str, tuple[float, float]] = OrderedDict()

    def wait(self, address: str) -> float:
        """Count a request. Returns 0 if it may pass, and otherwise the seconds until one may."""
        client, now = _client(address), self._clock()
        left, then = self._buckets.pop(client, (self._capacity, now))
        left = min(self._capacity, left + (now - then) * self._per_second)
        self._buckets[client] = (left - 1 if left >= 1 else left, now)
        if len(self._buckets) > _MAX_CLIENTS:
            self._buckets.popitem(last=False)
        return max(0, 1 - left) / self._per_second


def _client(address: str) -> str:
    """One IPv6 subscriber has a whole /64 to choose addresses from.

    >>> _client("2001:db8::1") == _client("2001:db8::2"), _client("::ffff:192.0.2.1")
    (True, '192.0.2.1')
    """
    try:
        parsed = ip_address(address) if ":" in address else None
    except ValueError:
        parsed = None
    if isinstance(parsed, IPv6Address):
        return str(parsed.ipv4_mapped or parsed.packed[:8].hex())
    return address
