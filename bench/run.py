#!/usr/bin/env python3
"""Times the workloads, checks their answers, and prints the times of other systems as multiples of ours."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

import peers
import workloads
from measure import Holomel


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=Path(__file__).parent.parent / "build" / "holomel")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--large", action="store_true", help="also the recurrence of weight 5")
    parser.add_argument("--growth", action="store_true", help="instead, pairs of inputs a factor ten apart")
    parser.add_argument("--peer-timeout", type=float, default=20, help="seconds; 0 runs no peer")
    options = parser.parse_args()
    holomel = Holomel(options.binary)
    slowness = None if options.growth else peers.slowness()
    if slowness:
        print(f"This machine takes {slowness:.2f} times as long as the one of the ore_algebra figures.")
    print(f"{'workload':20}{'size':22}{'CPU s':>8}{'MB':>6}  other systems")
    wrong = 0
    for workload in (workloads.growth(holomel, options.seed) if options.growth
                     else workloads.standard(holomel, options.seed, options.large)):
        answer, cost = holomel.timed(workload.arguments, workload.text)
        seconds = max(cost.seconds, 0.001)
        notes = [] if workload.is_right(answer) else ["WRONG ANSWER"]
        wrong += len(notes)
        if slowness and workload.name in peers.ORE_ALGEBRA:
            notes.append(f"ore_algebra {peers.ORE_ALGEBRA[workload.name] * slowness / seconds:.0f}x")
        if options.peer_timeout > 0 and not options.growth:
            notes += peers.compare(workload, seconds, options.peer_timeout)
        print(f"{workload.name:20}{workload.size:22}{seconds:8.3f}{cost.megabytes:6.0f}  {', '.join(notes)}",
              flush=True)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
