#!/usr/bin/env python3
"""Runs every `$ ` line of the console blocks in the README and docs/, and compares what it prints.

    doc_examples.py BINARY [--update]
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"(?<=```console\n).*?(?=```)", re.S)


def transcript(block, folder, environment):
    lines = []
    for command in re.findall(r"^\$ (.*)$", block, re.M):
        run = subprocess.run(["bash", "-c", command.replace("scripts/run", "holomel")], cwd=folder, env=environment,
                             stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, timeout=300, check=False)
        lines.append(f"$ {command}\n{run.stdout}")
    return "".join(lines)


def main():
    environment = {**os.environ, "PATH": f"{Path(sys.argv[1]).resolve().parent}:{os.environ['PATH']}"}
    passed = failed = 0
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]:
        text = page.read_text(encoding="utf-8")
        with tempfile.TemporaryDirectory() as folder:
            for name in ["data", "examples"]:
                os.symlink(ROOT / name, Path(folder) / name)
            actual = [transcript(block, folder, environment) for block in BLOCK.findall(text)]
        for block, found in zip(BLOCK.findall(text), actual):
            passed += block == found
            failed += block != found
            if block != found:
                print(f"{page.name} has\n{block}but the program prints\n{found}")
        if "--update" in sys.argv:
            page.write_text(BLOCK.sub(lambda _: actual.pop(0), text), encoding="utf-8")
    print(f"{passed} passed, {failed} failed")
    return 1 if failed or not passed else 0


if __name__ == "__main__":
    sys.exit(main())
