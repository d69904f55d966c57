"""--timeout, --max-memory and the limits on the input, through the program."""
import json
import unittest

from program import call, text

# One operation of FLINT that no look at the limits interrupts.
ENDLESS = "polygamma(2,-10^12+I/3)"
UNLIMITED = ["--max-terms", "10000000000000"]


class Limits(unittest.TestCase):
    def stopped(self, cause, *arguments):
        done = call(*arguments, "--json")
        self.assertEqual(done.returncode, 4, done.stderr)
        self.assertIn(cause, done.stderr)
        return json.loads(done.stdout or "{}")

    def test_time_ends_inside_an_operation_and_keeps_the_rows(self):
        found = self.stopped("--timeout", "eval", "--timeout", "2", *UNLIMITED, "--digits", "3", "--at", "N=0,1",
                             ENDLESS.replace("-10^12", "1-N*10^12"))
        self.assertEqual([part["title"] for part in found["partial"]], ["N = 0"])

    def test_verdicts_are_kept(self):
        found = self.stopped("--timeout", "check", "--timeout", "2", "--jobs", "1", *UNLIMITED,
                             f"a: 1+1 = 2\nb: {ENDLESS} = 1")
        self.assertEqual(found["partial"], [{"title": "a", "object": "proved"}])

    def test_named_results_are_kept(self):
        done = call("simplify", "--timeout", "2", "a = 1+1; b = log(10^9000000+1);")
        self.assertEqual(done.returncode, 4)
        self.assertIn("a = 2", done.stdout)

    def test_terms_are_kept_in_the_users_names(self):
        done = call("terms", "--from", "0", "--max-digits", "100", "2^(N^4)")
        self.assertEqual(done.returncode, 4)
        self.assertIn("# N = 2: 65536\n", done.stdout)

    def test_memory(self):
        self.stopped("--max-memory", "terms", "--max-memory", "200", "--to", "1000000", "factorial(n)")

    def test_an_input_without_end(self):
        self.stopped("--max-input", "mellin", "--max-input", "2", "-f", "/dev/zero")

    def test_nesting_can_be_raised(self):
        deep = "(1+" * 1500 + "x" + ")" * 1500
        self.stopped("--max-nesting", "simplify", deep)
        self.assertEqual(text("simplify", "--max-nesting", "10000", deep), text("simplify", "x+1500"))

    def test_a_limit_is_not_negative(self):
        for flag in ["--timeout", "--max-memory", "--max-degree"]:
            self.assertEqual(call("mellin", flag, "-1", "x").returncode, 2)


if __name__ == "__main__":
    unittest.main()
