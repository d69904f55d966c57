#!/usr/bin/env python3
"""Hunts for wrong answers: seeded random inputs for each command, every answer compared with an independent route."""

import argparse
import sys
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor

from trials import KINDS, Fault, Refusal, Trials


def run_case(options, number):
    kinds = options.only or KINDS
    kind = kinds[number % len(kinds)]
    trials = Trials(f"{options.seed} {number}")
    trials.binary, trials.seconds = options.binary, options.timeout
    start = time.monotonic()
    try:
        outcome, message = getattr(trials, kind)() or "verified", ""
    except Refusal as refusal:
        outcome, message = refusal.args
    except Fault as fault:
        outcome, message = "fault", str(fault)
    return kind, outcome, f"{trials.command_line}\n    {message}", time.monotonic() - start


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary")
    parser.add_argument("--cases", type=int, default=20000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--timeout", type=float, default=10, help="seconds for each case")
    parser.add_argument("--only", action="append", choices=sorted(set(KINDS)))
    parser.add_argument("--list", action="store_true", help="also show the cases that were refused or not verified")
    options = parser.parse_args()
    counts, seconds = defaultdict(Counter), Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for kind, outcome, text, taken in pool.map(lambda number: run_case(options, number), range(options.cases)):
            counts[kind][outcome] += 1
            seconds[kind] += taken
            if outcome == "fault" or (options.list and outcome not in ("verified", "survived")):
                print(f"{outcome}: {text}", flush=True)
    total = sum(counts.values(), Counter())
    for kind, tally in [*counts.items(), ("all", total)]:
        taken = seconds.get(kind, sum(seconds.values()))
        print(f"{kind:18} {taken:6.0f} s  " + ", ".join(f"{count} {word}" for word, count in tally.most_common()))
    print(f"{total['verified'] + total['survived']} passed, {total['fault']} failed")
    return 1 if total["fault"] or not total["verified"] + total["survived"] else 0


if __name__ == "__main__":
    sys.exit(main())
