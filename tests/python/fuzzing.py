"""Runs the fuzzers. FUZZ_EXAMPLES lengthens them."""

import os

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st


def seeded(examples):
    """The settings of a property test that is the same on every run."""
    checks = list(HealthCheck)
    return settings(
        max_examples=examples,
        derandomize=True,
        deadline=None,
        database=None,
        suppress_health_check=checks,
    )


def fuzz(*strategies, examples=150, share=1):
    """Runs at once a check that returns a refusal or None, and sees that it gave many of both."""

    def run(check):
        refusals = []

        @seeded(max(examples, int(share * int(os.environ.get("FUZZ_EXAMPLES", 0)))))
        @given(st.tuples(*strategies))
        def example(arguments):
            refusals.append(check(*arguments))

        example()
        assert 0.05 < refusals.count(None) / len(refusals) < 0.95

    return run
