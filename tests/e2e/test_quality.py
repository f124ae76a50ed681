"""Anytime tasks, and the schedulers of Gallagher, Zimmerman & Smith."""
import itertools
import json
import random
from functools import cache

from harness import FolderTest

NEWSROOM = """objective quality
space plane
capability report (reporter)
base desk (0, 0)
resource reporter r1 desk 1
"""


def mission(name, priority, window, effort, time=0, x=0):
    return (f"{time} mission m-{name} {priority} "
            f"{{ task {window} report {name} at ({x}, 0) effort {effort} }}\n")


def optimum(stories, skills):
    """Tries every resource, order and whole end. A story is (priority, est, lft, effort, x)."""
    @cache
    def alone(left, skill, x, free):
        best = 0
        for index in left:
            priority, est, lft, effort, there = stories[index]
            start = max(est, free + abs(there - x))
            for end in range(start - (-effort // skill), lft + 1):
                best = max(best, priority * skill * (end - start)
                           + alone(left - {index}, skill, there, end))
        return best

    return max(sum(alone(frozenset(i for i, owner in enumerate(owners) if owner == me), skill, 0, 0)
                   for me, skill in enumerate(skills))
               for owners in itertools.product(range(len(skills)), repeat=len(stories)))


class Quality(FolderTest):
    def play(self, text, scheduler, *flags):
        self.write("s.drs", text)
        result = json.loads(self.succeeds("run", "s.drs", "--json", "--trace", "t", "--scheduler",
                                          scheduler, *flags))
        self.assertIn(f"objective {result['objective']})", self.succeeds("verify", "s.drs", "t"))
        return result

    def done(self, *arguments):
        return {task["id"]: (task["resource"], task["start"], task["end"])
                for task in self.play(*arguments)["tasks"] if task["status"] != "missed"}

    def test_exact_matches_exhaustive_search(self):
        for seed in range(25):
            draw = random.Random(seed).randint
            stories = [(draw(1, 5), est := draw(0, 20), est + draw(2, 14), draw(1, 8), draw(0, 5))
                       for _ in range(5)]
            text = NEWSROOM + "resource reporter r2 desk 1 skill 2\nproblem (0, 40)\n" + "".join(
                mission(f"s{i}", priority, (est, lft), effort, x=x)
                for i, (priority, est, lft, effort, x) in enumerate(stories))
            self.assertEqual(self.play(text, "exact")["objective"], optimum(stories, (1, 2)), text)

    def test_a_fractional_skill_gives_an_exact_quality(self):
        text = NEWSROOM.replace("desk 1\n", "desk 1 skill 0.7\n") + "problem (0, 50)\n"
        self.assertEqual(self.play(text + mission("a", 3, (0, 11), 7), "lns")["objective"], 23.1)
        self.assertEqual(self.done(text + mission("a", 3, (0, 9), 7), "lns"), {})

    def test_bumping_and_reinserting(self):
        text = (NEWSROOM + "base far (40, 0)\nresource reporter r2 far 1\nproblem (0, 99)\n"
                + "mission m-low 1 { task (45, 55) report low at (0, 0) effort 10 }\n"
                + mission("high", 5, (44, 54), 10, time=1, x=-30))
        self.assertEqual(self.done(text, "insert-only"), {"low": ("r1", 45, 55)})
        self.assertEqual(self.done(text, "insert-or-bump"), {"high": ("r1", 45, 55)})
        self.assertEqual(self.done(text, "insert-or-bump+"),
                         {"high": ("r1", 45, 55), "low": ("r2", 45, 55)})
        self.assertEqual(self.play(text, "insert-or-bump")["stability"]["calls"][1],
                         {"time": 1, "perturbation": 3, "removed": 1, "reallocated": 0,
                          "resized": 0})
        weighed = self.play(text, "insert-or-bump+", "--perturbation-weights", "9,7")
        self.assertEqual(weighed["stability"]["perturbation"], 7)

    def test_slot_rules(self):
        text = (NEWSROOM + "base far (9, 0)\nresource reporter r2 far 1 skill 3\n"
                "resource reporter r3 desk 1 skill 2\nproblem (0, 99)\n"
                + mission("a", 1, (20, 30), 5))
        for rule, resource in (("first-slot", "r1"), ("best-slot", "r2"), ("min-setup", "r1")):
            self.assertEqual(self.done(text, "insert-only", "--option", f"slot={rule}")["a"][0],
                             resource)
        # The second story fits, but takes time from a better one.
        text = NEWSROOM + "problem (0, 99)\n" + mission("a", 5, (0, 30), 5) + mission(
            "b", 1, (0, 30), 5)
        for rule, quality in (("first-slot", 130), ("first-gain-slot", 150)):
            self.assertEqual(
                self.play(text, "insert-only", "--option", f"slot={rule}")["objective"], quality)

    def test_a_price_on_perturbation_keeps_the_plan(self):
        text = self.succeeds("gen", "news", "--activities", 25, "--arrivals", 5, "--days", 2)
        free, priced = (self.play(text, "lns", "--iterations", 200, "--option",
                                  f"perturbation={price}") for price in (0, 1000000))
        self.assertGreater(free["stability"]["perturbation"], 0)
        self.assertEqual(priced["stability"]["perturbation"], 0)

    def test_news_follows_the_paper(self):
        text = self.succeeds("gen", "news", "--activities", 300, "--arrivals", 10)
        result = self.play(text, "insert-only")
        self.assertEqual([task["created"] for task in result["tasks"]], [0] * 300 + [*range(1, 11)])
        self.assertEqual({each["priority"] for each in result["missions"]}, {1, 2, 3, 4, 5})
        self.assertTrue(all(20 <= task["end"] - task["start"] <= 600
                            for task in result["tasks"] if task["resource"]))

    def test_mismatches_are_named(self):
        self.write("big.drs", self.succeeds("gen", "news", "--activities", 11))
        self.write("late.drs", self.succeeds("gen", "news", "--activities", 2, "--arrivals", 1))
        self.fails(2, "up to 10 tasks", "run", "big.drs", "--scheduler", "exact")
        self.fails(2, "static", "run", "late.drs", "--scheduler", "exact")
        self.fails(2, "has no options", "run", "big.drs", "--scheduler=greedy", "--option=slot=x")
        self.fails(2, "best-slot", "run", "big.drs", "--scheduler=vbss", "--option=slot=best")
        self.fails(2, "a number", "run", "big.drs", "--option=perturbation=nan")
        self.fails(2, "needs --activities", "gen", "news")
