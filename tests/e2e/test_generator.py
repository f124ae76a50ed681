import hashlib
import json
import re
import shlex

from harness import EXAMPLES, FolderTest

# With the paper's tabs.
PAPER = ("horizon\t0 1440\nnumBases\t2\nnumResources\t3\nevents\t\ndelay\tprobability=0.1\n"
         "\ttime=normal(10,4)\ntasks\t\ntransport\tnumStatic=poisson(0.9)\n\tnumDynamic=5\n"
         "\tpriority=random(5,10)\n\trelativeTime=normal(60,10)\n")


class Generator(FolderTest):
    def test_the_papers_recipe(self):
        self.write("day.drsgen", PAPER)
        self.succeeds("gen", "missions", "--problem", "coastwatch", "--recipe", "day.drsgen",
                      "--count", 20, "-o", "suite")
        suite = sorted((self.folder / "suite").iterdir())
        self.assertEqual([path.name for path in suite[::19]], ["day-0001.drs", "day-0020.drs"])
        self.succeeds("check", "-Werror", *suite)
        for path in suite:
            words = [line.split()[:2] for line in path.read_text().splitlines() if line]
            self.assertEqual([sum(each[0] == word for each in words)
                              for word in ("base", "resource")], [2, 3])
            self.assertEqual(sum(each[1:] == ["mission"] for each in words), 5)

    def test_check_warns_only_of_what_a_hand_has_added(self):
        self.write("far.drsgen", """tasks
            search numDynamic=40 relativeTime=random(0, 1440) work=30 spawn=rescue with=patrol
            rescue work=9
            patrol work=9""")
        day = self.succeeds("gen", "missions", "--problem", "coastwatch", "--recipe", "far.drsgen")

        def codes(text):
            found = json.loads(self.succeeds("check", "--json", "-", input=text))["diagnostics"]
            return [each["code"] for each in found]

        self.assertEqual(codes(day), [])
        self.assertEqual(set(codes(day.split("\n", 1)[1])), {"absolute-window"})
        self.assertEqual(codes(day + "600 mission own 1 { task (600, 690) search s-1 work 9 }"),
                         ["absolute-window"])

    def test_the_comment_makes_the_file_again(self):
        recipe = self.write("it's a $(day).drsgen", (EXAMPLES / "paper.drsgen").read_text())
        self.succeeds("gen", "missions", "--problem", "coastwatch", "--recipe", recipe.name,
                      "--seed", 7, "--count", 2, "-o", "suite")
        text = max((self.folder / "suite").iterdir()).read_text()
        self.assertEqual(self.succeeds(*shlex.split(text.splitlines()[1])[2:]), text)

    def test_coastwatch_is_its_recipe(self):
        self.succeeds("gen", "coastwatch", "--show-recipe", "-o", "own.drsgen")
        own = self.succeeds("gen", "missions", "--problem", "coastwatch", "--recipe", "own.drsgen")
        self.assertEqual(own.splitlines()[2:], self.succeeds("gen", "coastwatch").splitlines()[2:])

    def test_the_papers_windows_are_the_same_day_without_slack(self):
        window = re.compile(r"task \((\d+), (\d+)\) (\w+)")
        slacks = {"patrol": (0, 0), "transport": (0, 0), "interdiction": (15, 60),
                  "search": (30, 90), "rescue": (30, 90)}
        wide, narrow = (self.succeeds("gen", "coastwatch", "--windows", rule, "--seed", 5)
                        for rule in ("slack", "paper"))
        self.assertEqual(*(window.sub(r"\1 \3", text).split("--seed")[1].split()
                           for text in (wide, narrow)))
        for (_, late, kind), (_, early, _) in zip(window.findall(wide), window.findall(narrow)):
            self.assertTrue(slacks[kind][0] <= int(late) - int(early) <= slacks[kind][1], kind)
        self.assertEqual({kind for *_, kind in window.findall(wide)}, set(slacks))
        self.assertEqual(self.succeeds(*shlex.split(narrow.splitlines()[1])[2:]), narrow)
        recipe = self.succeeds("gen", "coastwatch", "--windows", "paper", "--show-recipe")
        own = self.succeeds("gen", "missions", "--problem", "coastwatch", "--recipe", "-",
                            "--seed", 5, input=recipe)
        self.assertEqual(own.splitlines()[2:], narrow.splitlines()[2:])

    def test_a_seed_of_coastwatch_keeps_its_day(self):
        day = self.succeeds("gen", "coastwatch", "--seed", 5)
        self.assertEqual(hashlib.sha256(day.encode()).hexdigest()[:16], "1bdd3590c03981bc")

    def test_refusals(self):
        self.fails(2, "did you mean 'paper'", "gen", "coastwatch", "--windows", "papr")
        missions = ["gen", "missions", "--problem", "coastwatch", "--recipe", "-"]
        self.fails(1, "the limit for a file", *missions, input="tasks patrol numStatic=10000000")
        self.fails(1, "has only 18 resources", *missions, input="numResources 19 tasks patrol")
        self.fails(1, "no task type", *missions, input="")
        self.fails(2, "--count needs -o", "gen", "coastwatch", "--count", 2)
        self.fails(1, "not events", "gen", "missions", "--problem", EXAMPLES / "minimal.drs",
                   "--recipe", "-", input="tasks rescue")


class Metrics(FolderTest):
    def test_a_worked_case(self):
        scenario = """space plane  capability a (x y)  capability b (y)  base p (0, 0)
            resource x slow p 1  resource y fast p 2  problem (0, 100)
            90 disable-resource slow 50
            mission m 1 { task (0, 80) a one route p to (40, 0) { 50% change-duration one 50%
                                                                  60% task (0, inf) b two work 20 }
                          101 task (0, 9) a never work 5 }
            10 mission n 1 { task (10, 20) a three work 10 }"""
        figures = json.loads(self.succeeds("metrics", "-", "--json", input=scenario))
        self.assertEqual(figures["types"], [
            {"type": "a", "tasks": 2, "work": 40, "capacity": 190, "load": 40 / 190,
             "tightness": (30 / 80 + 1) / 2, "dynamic_share": 0.25},
            {"type": "b", "tasks": 1, "work": 20, "capacity": 100, "load": 0.2,
             "tightness": None, "dynamic_share": 1}])
        self.assertEqual((figures["load"], figures["dynamic_share"]), (60 / 190, 0.5))
