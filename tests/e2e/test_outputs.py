"""Outputs harm no other file, and are whole or absent however the run ends."""
import hashlib
import json
import os
import shutil
import signal
import struct
import subprocess
import sys

from harness import DRSC, EXAMPLES, NEAREST, FolderTest, wait_until


def checksum(header, records):
    """As the trace's format defines it."""
    def encode(value):
        if isinstance(value, str):
            return encode(len(value.encode())) + value.encode()
        if isinstance(value, dict):
            return b"".join(encode(item) for key, item in value.items()
                            if key not in ("format", "checksum"))
        if isinstance(value, list) and value and not isinstance(value[0], dict):
            return struct.pack("<2d", *value)
        if isinstance(value, list):
            return encode(len(value)) + b"".join(map(encode, value))
        return struct.pack("<q", value)

    return hashlib.sha256(b"".join(map(encode, [header, *records]))).hexdigest()


class Outputs(FolderTest):
    def setUp(self):
        super().setUp()
        shutil.copy(EXAMPLES / "minimal.drs", self.folder / "day.drs")
        self.trace = self.succeeds("run", "day.drs", "--trace", "-")

    def read(self, name):
        return (self.folder / name).read_text()

    def paused_run(self, *before):
        """Its scheduler waits until the file 'go' appears."""
        run = subprocess.Popen(
            [*before, DRSC, "run", "day.drs", "--trace", "out/t", "--html", "out/h",
             "--scheduler-command",
             f"touch began; until test -e go; do sleep 0.05; done; {NEAREST}"],
            cwd=self.folder, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        self.addCleanup(run.wait)
        self.addCleanup(run.kill)
        self.assertTrue(wait_until((self.folder / "began").exists))
        (self.folder / "began").unlink()
        return run

    def test_an_open_file_is_added_to(self):
        os.symlink("/dev/stderr", self.folder / "link")
        for output in ("/dev/stderr 2>>log", "/dev/fd/3 3>>log", "/proc/self/fd/7 7>>log",
                       "link 2>>log", "/dev/fd/1 --html - >>log"):
            self.write("log", "before\n")
            self.assertEqual(self.shell(f"drsc run day.drs --trace {output}").returncode, 0)
            self.assertTrue(self.read("log").startswith("before\n" + self.trace), output)
        self.shell("exec 3>>log; drsc run day.drs --trace /proc/$$/fd/3; echo after >&3")
        self.assertTrue(self.read("log").endswith("</html>\n" + self.trace + "after\n"))

    def test_a_descriptor_must_be_the_callers_and_no_input(self):
        for output, message in [("t --html /dev/fd/3", "Bad file descriptor"),
                                ("/dev/fd/3 3</dev/null", "Bad file descriptor"),
                                ("/dev/fd/3 3>>day.drs", "it is an input")]:
            self.assertIn(message, self.shell(f"drsc run day.drs --trace {output}").stderr)
        self.assertEqual(os.listdir(self.folder), ["day.drs"])

    def test_a_hang_up_under_nohup_loses_nothing(self):
        (self.folder / "out").mkdir()
        run = self.paused_run("nohup")
        run.send_signal(signal.SIGHUP)
        self.write("go", "")
        self.assertEqual(run.wait(60), 0)
        self.succeeds("verify", "day.drs", "out/t")

    def test_no_signal_leaves_a_file_behind(self):
        self.write("out/t", "old")
        for number in (signal.SIGKILL, signal.SIGTERM, signal.SIGPIPE):
            run = self.paused_run()
            run.send_signal(number)
            self.assertEqual(run.wait(60), -number)
            self.assertEqual((os.listdir(self.folder / "out"), self.read("out/t")), (["t"], "old"))

    def test_nothing_meant_for_a_closed_stream_lands_in_the_trace(self):
        for closed, status in [("2>&-", 0), ("<&- 2>&-", 0), (">&-", 2), ("<&- >&- 2>&-", 2)]:
            done = self.shell("rm -f t; drsc run day.drs --trace t --scheduler-command "
                              f"'echo noise >&2 && {NEAREST}' {closed}")
            self.assertEqual(done.returncode, status, closed)
            self.succeeds("verify", "day.drs", "t")

    def test_the_schedulers_files_are_inputs(self):
        script = self.write("d/s.py", "import helper")
        self.write("d/helper.py", "")
        self.write("settings", "")
        for command, output in [("python3 d/s.py", "d/s.py"), ("cd d && python3 -m s", script),
                                ("python3 d/s.py", "d/helper.py"),
                                ("python3 d/s.py --with=settings", "settings")]:
            self.fails(2, "it is an input", "run", "day.drs", "--scheduler-command", command,
                       "--html", output)
        self.write("study/report.json", "")
        self.fails(2, "it is an input", "bench", "day.drs", "--out", "study",
                   "--scheduler-command", f"{NEAREST} study/report.json")

    def test_a_link_stays_and_its_target_is_written(self):
        (self.folder / "d").mkdir()
        os.symlink("second", self.folder / "d/first")
        os.symlink("../t", self.folder / "d/second")
        self.fails(2, "the same place", "run", "day.drs", "--trace", "d/first", "--html", "t")
        self.succeeds("run", "day.drs", "--trace", "d/first")
        (self.folder / "t").chmod(0o640)
        self.succeeds("run", "day.drs", "--trace", "d/first")
        self.assertEqual((os.readlink(self.folder / "d/first"), self.read("t"),
                          (self.folder / "t").stat().st_mode & 0o777),
                         ("second", self.trace, 0o640))
        os.symlink("loop", self.folder / "loop")
        self.fails(2, "Too many levels", "run", "day.drs", "--trace", "loop")
        self.assertEqual(sorted(os.listdir(self.folder)), ["d", "day.drs", "loop", "t"])

    def test_an_at_sign_is_part_of_a_name(self):
        shutil.copy(self.folder / "day.drs", self.folder / "@day.drs")
        self.write("t", "--json")
        self.assertRegex(self.succeeds("check", "@day.drs", "--", "@day.drs"),
                         "^@day.drs: ok.*\n@day.drs: ok")
        self.succeeds("run", "@day.drs", "--trace", "@t")
        self.assertEqual(self.read("@t"), self.trace)

    def test_escapes_in_names_do_not_reach_the_terminal(self):
        name = "a\x1b]0;x\x07\x9b\r"
        good, bad = self.write(name, " " + self.read("day.drs")), self.write(name + "b", "base (")
        self.write("importer.drs", 'import "\x1b[2J"')
        for arguments in [
                ("check", good, bad, name + "absent", "importer.drs"), ("check", "-" + name),
                ("fmt", "--check", good), ("run", good, "--trace", name + "/t"), (name,),
                ("verify", good, self.write(name + "t", self.trace)), ("verify", good, bad),
                ("run", good, good), ("import", "toptw", bad, "--vehicles", 1),
                ("bench", good, good, "--out", name + "out", "--external",
                 f"mine={sys.executable} '{bad}' 2>&-")]:
            done = self.attempt(*arguments)
            self.assertIn("\ufffd", done.stdout + done.stderr)
            self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x07\x9b]")

    def test_a_forged_plan_is_the_fault_of_the_trace(self):
        self.write("s.drs", "space plane capability c (boat) base b (0, 0) resource boat r b 1\n"
                   "problem (0, 500) mission m 1 { task (100, 110) c x work 5 }\n"
                   "mission o 1 { task (100, 110) c y work 5 }\n"
                   "10 mission n 1 { task (0, 50) c soon work 5 }")
        trace = self.succeeds("run", "s.drs", "--trace", "-")
        header, *records = map(json.loads, trace.splitlines())
        self.assertEqual(checksum(header, records), records[-1]["checksum"])
        plan = next(i for i, record in enumerate(records) if record["event"] == "plan")
        for visit in records[plan + 1]["visits"]:
            visit["start"] = 100
        records[-1]["checksum"] = checksum(header, records)
        self.write("t", "\n".join(map(json.dumps, [header, *records])))
        done = self.attempt("run", "s.drs", "--replay", "t")
        self.assertEqual(done.returncode, 1)
        self.assertRegex(done.stderr, rf"^t:{plan + 2}:1: error: no run can have recorded this: "
                                      r"at time 0 the plan is invalid.*\[audit-failed\]")
