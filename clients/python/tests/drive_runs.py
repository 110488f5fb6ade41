"""Tests simoom.runs and simoom.results. The arguments are the simoom command and the case every-table.yaml."""

import os
import sys
import tempfile
import unittest
import warnings
from pathlib import Path
from unittest import mock

import numpy as np

from simoom.results import ResultError, Results
from simoom.runs import CaseError, RunError, RunWarning, check, run

SIMOOM, CASE = sys.argv[1:]


class Runs(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.addCleanup(os.chdir, Path.cwd())
        os.chdir(scratch.name)
        os.environ["SIMOOM"] = SIMOOM

    def stand_in(self, script: str) -> None:
        """Replaces simoom with a shell script, for endings that a real run takes long to reach."""
        Path("fake").write_text(f"#!/bin/sh\n{script}\n")
        Path("fake").chmod(0o755)
        os.environ["SIMOOM"] = "./fake"

    def test_probes_and_fields_come_as_arrays(self) -> None:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            results = run(CASE, "out", {"inlets.feed.velocity": np.array([0, 0, -2.0])}, threads=1)
        self.assertTrue(any(one.category is RunWarning and "late" in str(one.message) for one in caught))
        self.assertEqual(results.history["time"][-1], 0.2)
        self.assertAlmostEqual(results.probes["flow"]["mass_flow_mean"][-1], 3e-3, delta=3e-4)
        self.assertEqual(results.probes["late"]["speed"].shape, (0,))
        self.assertGreater(results.probes["flow.spectrum"]["frequency"][-1], 200)
        self.assertEqual(list(results.fields), ["mean"])
        field = results.fields["mean"]
        np.testing.assert_allclose(field["x"], [0.005, 0.015, 0.025, 0.035])
        np.testing.assert_allclose(field["z"], [0.01, 0.03, 0.05])
        # The grains fall in the half with x below 0.02, and the air hardly slows them.
        self.assertEqual(field["vz"].shape, (3, 2, 4))
        np.testing.assert_allclose(field["vz"][:, :, :2], -2, rtol=0.03)
        self.assertTrue(np.isnan(field["vz"][:, :, 3]).all())
        with self.assertRaisesRegex(KeyError, "no probe 'flwo'; there are: .*flow"):
            results.probes["flwo"]

    def test_a_bad_dictionary_names_its_key_and_leaves_no_file(self) -> None:
        with self.assertRaisesRegex(CaseError, "^the case.*gravty.*gravity"):
            check({"gravty": [0, 0, 0]})
        self.assertEqual(os.listdir(), [])
        with self.assertRaisesRegex(CaseError, "is not a number"):
            check({"gravity": {0, 1}})

    def test_a_failed_run_gives_its_cause_and_folder(self) -> None:
        self.stand_in("echo ' 3% t = 1 s'; echo 'error: the disk is full' >&2; exit 1")
        with self.assertRaisesRegex(RunError, "^the disk is full$") as caught:
            run(CASE, "out")
        self.assertEqual(caught.exception.folder, Path("out").absolute())

    def test_a_killed_run_says_so(self) -> None:
        self.stand_in("echo last words; kill -9 $$")
        with self.assertRaisesRegex(RunError, "signal 9.*\nlast words"):
            run(CASE, "out")

    def test_a_stopped_run_is_no_result(self) -> None:
        self.stand_in("""mkdir out; echo '{"format": 1, "status": "stopped"}' > out/summary.json""")
        with self.assertRaisesRegex(RunError, "stopped before its end"):
            run(CASE, "out")

    def test_a_timeout_ends_the_process(self) -> None:
        self.stand_in("echo $$ > pid; exec sleep 600")
        with self.assertRaisesRegex(RunError, "stopped after 2 s"):
            run(CASE, "out", timeout=2)
        with self.assertRaises(ProcessLookupError):
            os.kill(int(Path("pid").read_text()), 0)

    def test_a_missing_command_is_named(self) -> None:
        with mock.patch.dict(os.environ, SIMOOM="nowhere"), self.assertRaisesRegex(RunError, "'nowhere'.*PATH"):
            run(CASE, "out")

    def test_a_growing_table_is_read_and_a_damaged_one_refused(self) -> None:
        Path("summary.json").write_text('{"format": 1, "status": "running"}')
        Path("history.csv").write_text("time,a\n0.0,\n\n0.1,2.5\n0.2,3")
        np.testing.assert_equal(Results(".").history["a"], [np.nan, 2.5])
        Path("summary.json").write_text('{"format": 1, "status": "completed"}')
        with self.assertRaisesRegex(ResultError, "cut short"):
            Results(".").history
        Path("history.csv").write_text("time,a\n0.0,1\n0.1\n")
        with self.assertRaisesRegex(ResultError, "line 3"):
            Results(".").history


unittest.main(argv=sys.argv[:1])
