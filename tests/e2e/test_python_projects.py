"""Project schedulers that are written in Python, and called in process."""
import random

from package import PackageTest, drsc, edge_cases, records_of, scheduler_of

HOUSE = drsc.parse("""pool crew 2  project (0, 60)
    activity dig 4 uses (crew 2)  activity pour 3 uses (crew 1) after (dig)
    activity frame 6 uses (crew 1)  activity wire 2 uses (crew 1) release 8
    precedence pour.end frame (1, 5)
    2 change-duration dig 2""")


def serial(view, plan):
    plan.clear()
    for activity in view.activities:
        plan.book(activity, plan.earliest(activity))


class Projects(PackageTest):
    def test_a_serial_schedule(self):
        result = drsc.run(HOUSE, scheduler_of(serial))
        self.assertEqual([row["start"] for row in result.tasks], [0, 6, 10, 8])
        self.verify(result)

    def test_what_the_view_shows(self):
        seen = []

        def replan(view, plan):
            dig = view.activity("dig")
            seen.append((view.now, dig.state, dig.start, dig.duration, dig.work_done, dig.uses,
                         plan.find(dig), plan.fault(), view.pools, view.precedences[-1]))
            serial(view, plan)

        drsc.run(HOUSE, scheduler_of(replan))
        self.assertEqual(seen[1], (
            2, "running", 0, 6, 2, {"crew": 2}, (0, 6, 6, []),
            "'pour' starts -2 after 'dig' ends, but their precedence needs at least 0",
            {"crew": [(2, 2)]}, ("pour", "frame", True, (1, 5), False)))

    def test_a_removed_activity_can_still_be_asked_about(self):
        seen = []

        def replan(view, plan):
            gone = view.activity("a")
            seen.append((gone.state, gone.earliest_start, plan.find(gone)))

        drsc.run(drsc.parse("project (50, 99)  activity a 1 release 60  50 remove-task a"),
                 scheduler_of(replan))
        self.assertEqual(seen, [("removed", 60, None)])

    def test_earliest_is_the_first_start_that_the_checker_takes(self):
        found = []

        def tries_each_start(view, plan):
            if not plan.hand_over("random", iterations=5):
                return
            for activity in view.activities:
                if activity.state != "waiting" or activity.range != (activity.duration,) * 2:
                    continue
                booked, slot = plan.find(activity), plan.earliest(activity)
                if booked.pauses:
                    continue
                for start in range(view.now, booked.start + 1):
                    plan.book(activity, start)
                    if not plan.fault():
                        break
                self.assertEqual(slot, start, activity.name)
                found.append(start < booked.start)

        for project in edge_cases("project", 300):
            with self.subTest(project.name):
                drsc.run(project, scheduler_of(tries_each_start))
        self.assertGreater(sum(found), 30)

    def test_to_hand_all_over_is_to_run_that_scheduler(self):
        for name in ("cp", "right-shift"):
            for project in edge_cases("project", 60):
                def hands_over(view, plan):
                    plan.hand_over(name)

                self.assertEqual(records_of(drsc.run(project, scheduler_of(hands_over))),
                                 records_of(drsc.run(project, name)))

    def test_my_starts_outlast_a_hand_over(self):
        draw, outcomes = random.Random(1), []

        def books_one(view, plan):
            if view.activities:
                activity = draw.choice(view.activities)
                plan.book(activity, max(view.now, activity.earliest_start) + draw.randrange(3))
                start = plan.find(activity).start
                outcomes.append(plan.hand_over(draw.choice(["cp", "reschedule", "right-shift"])))
                self.assertEqual(plan.find(activity).start, start)
                if outcomes[-1]:
                    return self.assertIsNone(plan.fault())
                plan.clear()
            plan.hand_over()

        for number, project in enumerate(edge_cases("project", 200)):
            with self.subTest(project.name):
                result = drsc.run(project, scheduler_of(books_one))
                if number % 10 == 0:
                    self.verify(result)
        self.assertGreater(min(outcomes.count(True), outcomes.count(False)), 20)

    def test_ranges_and_pauses(self):
        seen = []

        def replan(view, plan):
            for a in view.activities:
                seen.append((view.now, a.state, a.duration, a.range, a.work_done, a.resumable))
                self.assertFalse(hasattr(a, "takes"))
                if view.now == 0:
                    plan.book(a, 0, duration=5, pauses=[(2, 10)])
                    self.assertEqual(plan.find(a), (0, 13, 5, [(2, 10)]))
                else:
                    plan.book(a, plan.earliest(a), duration=a.range[1])

        project = drsc.parse("project (0, 60)  activity a 4 range (3, 9) takes 7 resumable")
        result = drsc.run(project, scheduler_of(replan))
        self.assertEqual(seen, [(0, "waiting", 4, (3, 9), 0, True),
                                (13, "running", 6, (6, 9), 5, True)])
        self.assertEqual(result.objective, 15)
        self.verify(result)

    def test_the_cause_of_no_schedule(self):
        project = drsc.parse("""pool crew 1  project (0, 60)
            activity a 4 uses (crew 1) deadline 6  activity b 4 uses (crew 1) deadline 6""")
        causes = []

        def passes_it_on(view, plan):
            self.assertFalse(plan.hand_over())
            causes.extend(plan.cause)
            plan.give_up(cause=[*causes, "and the weather"], final=True)

        result = drsc.run(project, scheduler_of(passes_it_on))
        self.assertIn("crew", " ".join(causes))
        self.assertEqual(result.data["cause"], [*causes, "and the weather"])

    def test_failures(self):
        with self.assertRaisesRegex(drsc.SchedulerError, "at time 0 .*'dig' is given no start"):
            drsc.run(HOUSE, scheduler_of(lambda view, plan: None))
        result = drsc.run(HOUSE, scheduler_of(lambda view, plan: plan.give_up("tired")))
        self.assertEqual((result.status, result.objective, result.data["remark"]),
                         ("no-schedule", None, "tired"))

    def test_what_is_kept_raises(self):
        kept = []

        def keeps(view, plan):
            kept.extend([view, plan, view.activities[0]])
            self.assertRaisesRegex(LookupError, "no activity named", plan.book, "dog", 0)
            self.assertRaisesRegex(ValueError, "duration must", plan.book, "dig", 0, duration=99)
            self.assertRaisesRegex(TypeError, "a pause must", plan.book, "dig", 0, pauses=[1])
            serial(view, plan)

        drsc.run(HOUSE, scheduler_of(keeps))
        for use in (lambda: kept[0].now, kept[1].fault, lambda: kept[2].duration):
            self.assertRaisesRegex(RuntimeError, "is over", use)
