"""Files that a release wrote open, whole, in this one."""
import json
import shutil
import tempfile
import unittest
from pathlib import Path

from program import answer, call, text

STORED = Path(__file__).parent / "stored"


class Stored(unittest.TestCase):
    def copy_of(self, name):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        return Path(shutil.copy(STORED / name, folder.name))

    def test_a_finished_batch_needs_no_work(self):
        for name, flags in [("batch-1.txt", []), ("batch-1.jsonl", ["--json"])]:
            output = self.copy_of(name)
            batch = str(STORED / "integrands.txt")
            done = call("mellin", "--batch", batch, "--output", str(output), "--resume", *flags)
            self.assertIn("1 of 4 lines failed", done.stderr)
            self.assertEqual(output.read_bytes(), (STORED / name).read_bytes())

    def test_printed_results_are_still_the_transforms(self):
        integrands = dict(line.split(": ") for line in (STORED / "integrands.txt").read_text().splitlines())
        records = [json.loads(line) for line in (STORED / "batch-1.jsonl").read_text().splitlines()]
        results = {record["label"]: record["result"] for record in records if record["status"] == 0}
        self.assertEqual(len(results), 3)
        for label, result in results.items():
            self.assertIn("proved", text("check", f"M({integrands[label]}, n) = {result}").split("\n")[0])

    def test_a_checkpoint_is_resumed(self):
        checkpoint = self.copy_of("guess-1.checkpoint")
        terms = text("terms", "--from", "0", "--to", "60", "S([2,1],n)")
        self.assertEqual(answer("guess", "--checkpoint", str(checkpoint), terms), answer("guess", terms))
        self.assertEqual(checkpoint.read_bytes(), (STORED / "guess-1.checkpoint").read_bytes())


if __name__ == "__main__":
    unittest.main()
