#!/usr/bin/env python3
"""Hunts for wrong answers: seeded random inputs for each command, every answer compared with the verifier.

    hunt.py BINARY [--cases N] [--seed S] [--jobs J] [--only COMMAND] [--list-refusals]
"""

import argparse
import json
import random
import shlex
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor


class Inputs(random.Random):
    """The choices lean towards corners: poles and branch points at 0, at 1 and in between, and integer roots."""

    def pick(self, text):
        return self.choice(text.split())

    def prefactor(self):
        pole = self.pick("1 1 x x^2 1/x 1/x^2 1/(1+x) 1/(1+x)^2 1/(2-x) 1/(x-1/3) 1/(x+1/2)^2 x/(1+x^2) (1-x)^2")
        root = self.pick("1 1 1 1 sqrt(x) x^(-3/2) x^(1/3) (1-x)^(-1/2) (1-x)^(2/3) sqrt(1+x) 1/sqrt(x*(4-x)) "
                         "1/sqrt(x-1/4) sqrt(x/(1-x)) exp(-x) sqrt(1-x^2)")
        return f"{pole}*{root}"

    def word(self):
        labels = ",".join(self.pick("0 0 1 1 -1 2 1/2 -1/3") for _ in range(self.randint(1, 3)))
        roots = ",".join(self.pick("w1 w2 w3 w4 w8 w9 w14 w19 0 1") for _ in range(self.randint(1, 2)))
        argument = self.pick("x x x 1-x -x x/2 sqrt(x) (1-x)/(1+x) x^2 (1+x)/2")
        return self.choice([
            "1", f"H([{labels}],x)", f"Hs([{labels}],x)", f"H([{roots}],x)", f"Hs([{roots}],x)",
            f"Li({self.randint(1, 3)},{argument})", f"log({self.pick('x 1-x 1+x 2-x x-1/2 x/(1+x) 1+sqrt(x)')})^2",
            f"{self.pick('asin acos atan asinh atanh')}({self.pick('x sqrt(x) sqrt(1-x) x/2')})",
            f"G([{self.pick('0 2 -1')},{self.pick('1 -2 3')}],{argument})",
            f"int({self.pick('sqrt(1-t)/(1+t) log(t)/(2-t) t^(1/3)')},t,{self.pick('0,x x,1 0,x/2')})"])

    def function(self):
        return f"{self.prefactor()}*{self.word()}"

    def integrand(self):
        return self.choice([self.function(), self.function(), f"{self.function()} - {self.function()}",
                            f"plus({self.word()}/(1-x))*{self.pick('1 x (1+x^2)/(2+x)')} + 3*delta(1-x)",
                            f"(H([0,{self.pick('1 -1')}],x) - H([0,{self.pick('1 -1')}],1))/(1-x)"])

    def term(self, k):
        kernel = self.pick("1 1 1 (-1)^k 2^k (-1/3)^k binomial(2*k,k)/4^k 1/binomial(2*k,k) (-2)^k*binomial(2*k,k) "
                           "1/factorial(k) pochhammer(1/3,k)/factorial(k) I^k")
        factor = self.pick("1 k 1/k 1/k^2 1/(k+2) 1/(2*k+1) 1/(2*k-3) (k-2)/(k+1)^2 1/(k^2+1)")
        return f"{kernel}*{factor}".replace("k", k)

    def nested(self, upper, depth):
        if depth == 0:
            return self.choice(["1", f"S([{self.pick('1 -1 2 -2,1 1,1')}],{upper})"])
        k = f"j{depth}"
        return f"sum({self.term(k)}*{self.nested(k, depth - 1)},{k},{self.pick('1 1 2 4')},{upper})"

    def sequence(self):
        upper = self.pick("n n n n+1 n-1 2*n floor(n/2)")
        return f"{self.pick('1 1 n 1/(n+1) 1/(n-2) (-1)^n')}*{self.nested(upper, self.randint(0, 2))}"

    def recurrence(self):
        def coefficient():
            return self.pick("1 -2 (n+1) (n-2) (2*n+1) -(n+3) 3*(n+2) (n^2+1) 0")

        order = self.randint(1, 2)
        left = " + ".join(f"{coefficient()}*F(n+{k})" for k in range(order)) + f" + {self.pick('1 (n+2)')}*F(n+{order})"
        start = self.pick("0 0 1 3")
        values = "".join(f"; F({int(start) + k}) = {self.pick('0 1 -1/2 pi')}" for k in range(order))
        return f"{left} = {self.pick('0 0 1 2^n S([1],n) 1/(n+1)')}{values if self.random() < 0.8 else ''}"

    def case(self, command):
        makers = {
            "mellin": self.integrand, "rec": self.integrand, "ode": self.function, "series": self.function,
            "solve": self.recurrence, "terms": self.sequence, "invert": self.sequence, "genfun": self.sequence,
            "simplify": lambda: self.choice([self.sequence(), self.function()]),
            "convolve": lambda: f"{self.pick('1/x plus(1/(1-x)) 1/sqrt(1-x) log(x)/(1+x) 1/(x-1/2)')}; "
                                f"{self.function()}",
            "eval": self.function}
        flags = {"mellin": ["--method", self.pick("auto auto auto 1 2 3")],
                 "eval": ["--at", "x=" + self.pick("1/7 3/5 9/10")]}
        return [command, *flags.get(command, []), makers[command]()]


COMMANDS = "mellin mellin mellin simplify simplify solve rec ode series terms invert genfun convolve eval".split()


def outcome_of(binary, case):
    """A word for the statistics, and a complaint if the case shows a fault."""
    try:
        run = subprocess.run([binary, *case, "--json", "--verify", "--timeout", "20"], capture_output=True, text=True,
                             timeout=120, check=False)
    except subprocess.TimeoutExpired:
        return "fault", "it ignores --timeout"
    if run.returncode not in (0, 2, 3, 4) or "internal error" in run.stderr or "exact check" in run.stderr:
        return "fault", f"status {run.returncode}: {run.stderr.strip()[:300]}"
    if run.returncode:
        return f"status {run.returncode}", run.stderr.split("\n")[0]
    return "verified" if json.loads(run.stdout)["verification"]["outcome"] == "agrees" else "unverified", ""


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("binary")
    parser.add_argument("--cases", type=int, default=20000)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--only", choices=sorted(set(COMMANDS)))
    parser.add_argument("--list-refusals", action="store_true")
    options = parser.parse_args()
    cases = [Inputs(f"{options.seed} {i}").case(options.only or COMMANDS[i % len(COMMANDS)])
             for i in range(options.cases)]
    counts = Counter()
    with ThreadPoolExecutor(options.jobs) as pool:
        for case, (outcome, complaint) in zip(cases, pool.map(lambda case: outcome_of(options.binary, case), cases)):
            counts[outcome] += 1
            if outcome == "fault" or (complaint and options.list_refusals):
                print(f"{outcome}: holomel {shlex.join(case)}\n    {complaint}", flush=True)
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(counts.items())))
    print(f"{counts['verified']} passed, {counts['fault']} failed")
    return 1 if counts["fault"] or not counts["verified"] else 0


if __name__ == "__main__":
    sys.exit(main())
