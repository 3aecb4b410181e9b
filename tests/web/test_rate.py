import pytest

from web import rate
from web.rate import RateLimit


class Clock:
    now = 0.0

    def __call__(self):
        return self.now


def test_a_burst_is_allowed_and_then_refills_evenly():
    clock = Clock()
    limit = RateLimit(3, 60, clock)
    assert [limit.wait("a") for _ in range(5)] == [0, 0, 0, 20, 20]
    assert limit.wait("b") == 0
    clock.now = 15
    assert limit.wait("a") == pytest.approx(5)
    clock.now = 20
    assert [limit.wait("a") for _ in range(2)] == [0, 20]


def test_a_long_pause_saves_up_no_more_than_one_burst():
    clock = Clock()
    limit = RateLimit(2, 1, clock)
    limit.wait("a")
    clock.now = 1000
    assert [limit.wait("a") for _ in range(3)] == [0, 0, 0.5]


def test_the_client_seen_longest_ago_is_forgotten_first(monkeypatch):
    monkeypatch.setattr(rate, "_MAX_CLIENTS", 2)
    limit = RateLimit(1, 60, Clock())
    assert [limit.wait(client) for client in "abacab"] == [0, 0, 60, 0, 60, 0]
