"""Calls the program that the variable HOLOMEL names."""
import json
import os
import subprocess
from typing import Any

PROGRAM = os.environ["HOLOMEL"]


def call(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=300, stdin=subprocess.DEVNULL)


def text(*arguments: str) -> str:
    done = call(*arguments)
    assert done.returncode == 0, (arguments, done.stderr)
    return done.stdout


def answer(*arguments: str) -> Any:
    return json.loads(text(*arguments, "--json"))
