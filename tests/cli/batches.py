"""--batch: bad lines, time limits, and resuming after a kill."""
import json
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

from program import PROGRAM, call, text

ENDLESS = "sum(1/(k^2+1), k, 1, 4000000)"


class Batches(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.batch, self.output = Path(folder.name, "batch"), Path(folder.name, "output")
        self.arguments = ["simplify", "--batch", str(self.batch), "--output", str(self.output)]

    def test_bad_and_slow_lines_do_not_stop_the_rest(self) -> None:
        self.batch.write_text(f"# a comment\na: 1+1\nb: 2 + )\nslow: {ENDLESS}\na: S[1,3]\n\n5\n", encoding="utf-16")
        done = call("simplify", "--batch", str(self.batch), "--json", "--timeout", "2")
        records = {record["label"]: record for record in map(json.loads, done.stdout.splitlines())}
        self.assertEqual({label: (record["status"], record.get("result")) for label, record in records.items()},
                         {"a": (0, "2"), "b": (2, None), "slow": (4, None), "a (line 5)": (0, "11/6"),
                          "line 7": (0, "5")})
        self.assertIn("line 3, column 8", records["b"]["message"])
        self.assertEqual({record["format"] for record in records.values()}, {1})
        self.assertEqual(done.returncode, 2)

    def test_a_killed_batch_resumes(self) -> None:
        self.batch.write_text("".join(f"l{k}: {ENDLESS if k == 5 else f'{k}^2'}\n" for k in range(10)))
        with subprocess.Popen([PROGRAM, *self.arguments, "--json", "--jobs", "1"]) as running:
            try:
                while not self.output.exists() or self.output.read_text().count("\n") < 5:
                    self.assertIsNone(running.poll())
                    time.sleep(0.02)
                self.assertIn("another batch", call(*self.arguments, "--json", "--resume").stderr)
            finally:
                running.kill()
        before = self.output.read_text()
        self.assertEqual(call(*self.arguments, "--json", "--resume", "--timeout", "2").returncode, 4)
        after = self.output.read_text()
        self.assertTrue(after.startswith(before))
        records = map(json.loads, after.splitlines())
        self.assertEqual(sorted((record["label"], record.get("result")) for record in records),
                         [(f"l{k}", None if k == 5 else str(k * k)) for k in range(10)])

    def test_an_output_that_is_torn_anywhere_resumes(self) -> None:
        self.batch.write_text("a: 12345\nb: 1/0\nc: 1/(n-2)\n")
        for layout in [[], ["--json"]]:
            arguments = [*self.arguments, *layout, "--jobs", "1", "--resume"]
            self.output.unlink(missing_ok=True)
            call(*arguments)
            whole = self.output.read_bytes()
            ends = [i for i, byte in enumerate(whole) if byte == ord("\n")]
            for size in [0, 7] + [end + step for end in ends for step in (-2, 0, 1)]:
                self.output.write_bytes(whole[:size])
                self.assertEqual(call(*arguments).returncode, 2)
                self.assertEqual(self.output.read_bytes(), whole, size)

    def test_other_files_are_left_alone(self) -> None:
        self.batch.write_text("a: 1\n")
        text(*self.arguments)
        whole = self.output.read_text()
        self.assertIn("--resume", call(*self.arguments).stderr)
        self.assertIn("differ", call(*self.arguments, "--resume", "--to", "maple").stderr)
        self.batch.write_text("a: 2\n")
        self.assertIn("differ", call(*self.arguments, "--resume").stderr)
        self.assertEqual(self.output.read_text(), whole)
        self.output.write_text("my notes")
        self.assertEqual(call(*self.arguments, "--resume").returncode, 2)
        self.assertEqual(self.output.read_text(), "my notes")

    def test_the_text_is_a_batch_again(self) -> None:
        self.batch.write_text("a: log(1-x)/x\nb: z^2\n")
        text("mellin", *self.arguments[1:], "--jobs", "1")
        self.assertEqual(text("eval", "--batch", str(self.output), "--at", "n=1", "--digits", "2", "--jobs", "1"),
                         "a: -1\nb: 0.25\n")


if __name__ == "__main__":
    unittest.main()
