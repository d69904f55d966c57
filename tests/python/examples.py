"""The Python examples. The Dask cluster listens on 127.0.0.1 only."""
import io
import runpy
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy

import holomel

EXAMPLES = Path(__file__).parents[2] / "examples"


class Examples(unittest.TestCase):
    def test_dask(self) -> None:
        batch = (EXAMPLES / "integrands.txt").read_text()
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "batch").write_text(batch + "bad: 1/(1-x)\n")
            done = subprocess.run([sys.executable, EXAMPLES / "dask_batch.py", "batch"], cwd=folder, text=True,
                                  capture_output=True, timeout=300)
        self.assertEqual(done.returncode, 2, done.stderr)
        found = holomel.read_batch(done.stdout)
        self.assertIn("diverges", found.pop("bad"))
        self.assertEqual(found, {label: repr(holomel.mellin(f)) for label, f in holomel.read_batch(batch).items()})

    def test_plot(self) -> None:
        figure = runpy.run_path(str(EXAMPLES / "plot_sum.py"))["draw"]("S([2,1], n)", points=12)
        terms, continuation, expansion = (line.get_ydata() for line in figure.axes[0].lines)
        numpy.testing.assert_allclose(continuation[1::2], terms, rtol=1e-14)
        self.assertAlmostEqual(expansion[-1], terms[-1], places=2)
        picture = io.BytesIO()
        figure.savefig(picture, format="png")
        self.assertTrue(picture.getvalue().startswith(b"\x89PNG"))


if __name__ == "__main__":
    unittest.main()
