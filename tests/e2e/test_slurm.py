"""A study on a real Slurm of one node, which runs in network and process namespaces of its own."""
import json
import os
import shutil
import subprocess
import sys

from harness import DRSC, NEAREST, wait_until
from test_bench import StudyTest, without_times

SKIPPED = 77  # for CTest
ISOLATED = ["unshare", "--net", "--pid", "--mount-proc", "--kill-child"]
CONFIGURATION = """ClusterName=test
SlurmctldHost=localhost(127.0.0.2)
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1
MailProg=/bin/true
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
NodeName=localhost NodeAddr=127.0.0.2 CPUs=4
PartitionName=all Nodes=localhost Default=YES State=UP
"""


class Slurm(StudyTest):
    def start_cluster(self):
        folder = self.folder / "cluster"
        os.environ["SLURM_CONF"] = str(self.write("cluster/slurm.conf",
                                                  CONFIGURATION.format(folder=folder)))
        self.write("cluster/key", os.urandom(64)).chmod(0o600)
        self.folder.chmod(0o755)
        # Without a second address, looking up a name fails.
        subprocess.run("ip link set lo up && ip address replace 127.0.0.2/8 dev lo "
                       "&& mkdir state spool "
                       f"&& munged --force --socket {folder}/munge.socket --key-file {folder}/key "
                       f"--pid-file {folder}/munged.pid --log-file {folder}/munged.log "
                       f"--seed-file {folder}/seed && slurmctld && slurmd -N localhost",
                       shell=True, check=True, cwd=folder)
        self.addCleanup(self.shell, "kill -9 $(cat cluster/*.pid)")
        self.assertTrue(wait_until(lambda: self.shell("sinfo -h -o %t").stdout.strip() == "idle"))

    def test_a_cancelled_task_is_resumed(self):
        self.start_cluster()
        stall = "if [ $SLURM_ARRAY_TASK_ID = 1 ] && mkdir stalled; then sleep 1000; fi"
        flags = ["days", "--schedulers", "lns:iterations=5", "--seeds", "1..2", "--external",
                 f'it\'s=echo "$SLURM_JOB_NAME" >>starts; {stall}; {NEAREST}', "--jobs", "3"]
        submit = [*flags, "--slurm", "--sbatch=--job-name=my study", "--sbatch", "--time=5"]
        out = "my 100% $out"
        first = subprocess.Popen([DRSC, "bench", *submit, "--out", out], cwd=self.folder,
                                 stderr=subprocess.PIPE, text=True)
        self.assertTrue(wait_until((self.folder / "stalled").exists))
        job = self.shell("squeue -h -o %F").stdout.split()[0]
        self.shell(f"scancel {job}_1")
        self.assertIn("the same command resumes", first.communicate(timeout=200)[1])
        self.assertEqual(first.returncode, 2)
        self.assertTrue(11 <= len(self.stored(out)) < 16)

        report = self.study(*submit, out=out)
        self.assertEqual(len(list((self.folder / out).glob("slurm/*.log"))), 4)
        self.assertEqual((self.folder / "starts").read_text(), "my study\n" * 9)
        self.assertEqual(report, json.loads((self.folder / out / "report.json").read_text()))
        self.assertEqual(without_times(report), without_times(self.study(*flags, out="local")))

    def test_nothing_is_submitted_twice(self):
        self.start_cluster()
        command = ["bench", "days", "--schedulers", "greedy", "--jobs", "2", "--out", "my out",
                   "--slurm"]
        self.fails(2, "sbatch refused the submission", *command, "--sbatch=--partition=none")
        first = subprocess.Popen([DRSC, *command, "--sbatch=--hold"], cwd=self.folder)
        self.assertTrue(wait_until(lambda: self.shell("squeue -h").stdout))
        first.kill()
        first.wait()
        job = self.shell("squeue -h -o %F").stdout.split()[0]
        with subprocess.Popen([DRSC, *command], cwd=self.folder, text=True, stdout=subprocess.PIPE,
                              stderr=subprocess.PIPE) as second:
            said = second.stderr.readline()
            self.shell(f"scontrol release {job}")
            second.communicate(timeout=200)
        self.assertIn(f"job {job} of this study is still in the queue", said)
        self.assertEqual(second.returncode, 0)
        self.assertEqual(sorted(path.name for path in self.folder.glob("my out/slurm/*.log")),
                         [f"{job}_0.log", f"{job}_1.log"])


def load_tests(_loader, tests, _pattern):
    if os.getpid() == 1:
        return tests
    missing = [name for name in ("slurmctld", "slurmd", "sbatch", "munged", "ip", "unshare")
               if not shutil.which(name)]
    if missing or subprocess.run([*ISOLATED, "ip", "link", "set", "lo", "up"]).returncode != 0:
        print("skipped:", f"{missing} not installed" if missing else "namespaces are not allowed")
        sys.exit(SKIPPED)
    os.execvp(ISOLATED[0], [*ISOLATED, *sys.orig_argv])
