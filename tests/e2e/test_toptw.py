"""The importer, the solver and the benchmark's audit, on instances made here."""
import importlib
import itertools
import json
import random
import subprocess
import sys

from harness import DRSC, ROOT, FolderTest

BENCHMARK = ROOT / "tests/bench/toptw.py"
toptw = importlib.import_module("toptw")


def make_instance(seed, customers=7):
    draw = random.Random(seed)
    places = 0 if seed % 2 else 3
    rows = [f"4 1 {customers} 1", "0 200", "0 20 20 0 0 0 0 0 120"]
    for number in range(1, customers + 1):
        opens = draw.randint(0, 70)
        rows.append(f"{number} {draw.uniform(0, 40):.{places}f} {draw.uniform(0, 40):.{places}f} "
                    f"{draw.randint(1, 15)} {draw.randint(1, 30)} 1 2 4 8 "
                    f"{opens} {opens + draw.randint(0, 40)}")
    return "\n".join(rows) + "\n"


def optimum(sites, scale):
    """For two vehicles, from every feasible tour."""
    depot, tours = sites[0], set()

    def extend(here, free, visited):
        if free + toptw.travel(here, depot, scale) <= depot.closes:
            tours.add(visited)
        for number in sites.keys() - visited - {0}:
            site = sites[number]
            start = max(site.opens, free + toptw.travel(here, site, scale))
            if start <= site.closes:
                extend(site, start + site.service, visited | {number})

    extend(depot, 0, frozenset())
    return max(sum(sites[number].score for number in a | b)
               for a, b in itertools.product(tours, tours) if not a & b)


class Toptw(FolderTest):
    def test_the_benchmark_reaches_the_optimum(self):
        table = "instance,vehicles,best_known\n"
        for seed in range(12):
            sites = toptw.read_sites(self.write(f"i{seed}.txt", make_instance(seed)))
            table += f"i{seed},2,{optimum(sites, 10 if seed % 2 else 100)}\n"
        self.write("best-known.csv", table)
        printed = subprocess.run([sys.executable, "-B", BENCHMARK, DRSC, self.folder],
                                 capture_output=True, text=True, check=True).stdout
        self.assertEqual(printed.count(" 0.00%"), 13, printed)

    def test_the_audit_can_fail(self):
        instance = self.write("i.txt", make_instance(1))
        scenario = self.succeeds("import", "toptw", instance, "--vehicles", 1)
        result = json.loads(self.succeeds("run", "-", "--json", input=scenario))
        next(task for task in result["tasks"] if task["status"] == "completed")["start"] -= 1
        with self.assertRaisesRegex(toptw.Failure, "cannot serve"):
            toptw.audit(toptw.read_sites(instance), 1, result)

    def test_a_truncated_file_is_refused(self):
        text = make_instance(1, customers=2)
        for length in range(text.rindex(" ")):
            self.fails(1, "[bad-instance]", "import", "toptw", "-", "--vehicles", 1,
                       "-o", "out.drs", input=text[:length])
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_file_name_stays_in_its_comment(self):
        instance = self.write("a\nproblem (0, 1)\rbase.txt", make_instance(1))
        self.succeeds("check", "-Werror", "-",
                      input=self.succeeds("import", "toptw", instance, "--vehicles", 1))
