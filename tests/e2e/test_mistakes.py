"""Typical mistakes in the CoastWatch example. The first message alone must say how to mend each."""
import json

from harness import EXAMPLES, FolderTest

DAY = (EXAMPLES / "coastwatch-day.drs").read_text()
# What is right, what was typed, and what the message must say.
MISTAKES = [
    ("import coastwatch", 'import "coastwatch"', "without quotes"),
    ("import coastwatch", "import fleet.drs", 'import "FILE"'),
    ("problem (00:00, 24:00)", "problem 0 1440", "the form is: problem (START, END)"),
    ("problem (00:00, 24:00)", "", "as in: problem (0, 1440)"),
    ("02:10 mission", "02:10 misson", "did you mean 'mission'?"),
    ("02:10 mission", "2h10 mission", "did you mean 2h10min?"),
    ("02:10 mission", "0210 mission", "did you mean 02:10?"),
    ("overdue-troller 10", "overdue troller 10", "double quotes"),
    ("dark-vessel 4", "dark-vessel", "mission NAME PRIORITY"),
    ("search find-troller", "serach find-troller", "did you mean 'search'?"),
    ("search find-troller", "find-troller search", "the type comes before the name"),
    ("80% task", "80 task", "did you mean 80%?"),
    ("juan-de-fuca 25%", "juan-de-fuca 25", "did you mean 25%?"),
    ("find-troller -10%", "find-troller -70%", "the nearest change that passes is -60%"),
    ("at (49.9, -129.4)", "at (-129.4, 49.9)", "the latitude comes first: '(49.9, -129.4)'"),
    ("at (49.9, -129.4)", "at (49.9, 129.4)", "did you mean (49.9, -129.4)"),
    ("at (53.4, -131.5)", "at (53,4, -131,5)", "a decimal point"),
    ("at (53.4, -131.5)", "at (53.4N, 131.5W)", "south and west negative"),
    ("(0, 150min) interdiction", "(395, 545) interdiction", "write (0, 150)"),
    ("(05:00, 10:00)", "(300, 120)", "the end, not a length"),
    ("(05:00, 10:00)", "(22:00, 02:00)", "go on past midnight"),
    ("(05:00, 10:00)", "(05:00, ∞)", "write inf"),
    ("work 15min {", "work 0:15 {", "with units"),
    ("rescue yacht at", "rescue at", "a type and then a name"),
    ("mission dark-vessel", "mission 911", 'as "911"'),
    ("work 15min {", "work 15 min {", "did you mean 15min?"),
    ("work 15min {", "duration 15 {", "[work TIME]"),
    ("04:00 delay-task", "400 delay-task", "the latest offset that passes is 359"),
    ("25%\n  }", "25%", "this '{' is never closed"),
    ("after (outbound)", "after outbound", "expected '('"),
    ("comox to port-hardy", "comox, port-hardy", "expected 'to'"),
    ("disable-resource cormorant-1", "disable-resource Cormorant-1", "did you mean 'cormorant-1'?"),
    ("cormorant-1 90min\n10:55", "cormorant-1\n655", "lack its last number"),
    ("16:00 add-resource", "16:00 resource", "'add-resource'"),
    ("rescue yacht", "rescue skiff", "'skiff' is already defined"),
]


class Mistakes(FolderTest):
    def test_the_first_message_is_enough(self):
        for right, typed, advice in MISTAKES:
            with self.subTest(typed):
                self.assertIn(right, DAY)
                done = self.attempt("check", "--json", "-", input=DAY.replace(right, typed, 1))
                first, *rest = json.loads(done.stdout)["diagnostics"]
                self.assertIn(advice, first["message"] + first.get("help", ""))
                self.assertEqual([each for each in rest if each["severity"] == "error"], [])

    def test_a_misspelt_type_in_a_fleet_is_named_by_each_command_that_reads_it(self):
        self.write("fleet.drs", "capability job (van) work 5\nbase b (0, 0)\n"
                   "resource van v b 9\nresource Van w b 9\nresource barge x b 9\n")
        self.write("day.drs", 'import "fleet.drs" problem (0, 9) mission m 1 { task job t }')
        self.write("day.drsgen", "tasks job numStatic=1")
        self.write("log.csv", "time,lat,lon\n5,0.1,0.1\n")
        for command in ("check fleet.drs", "run day.drs", "import csv log.csv --problem fleet.drs",
                        "gen missions --problem fleet.drs --recipe day.drsgen"):
            said = self.attempt(*command.split()).stderr
            self.assertIn("did you mean the type 'van'?", said, command)
            self.assertEqual(said.count("[unused]"), 1)

    def test_slips_on_the_command_line(self):
        self.fails(2, "drsc run --help'", "run", "day.drs", "-o", "out")
        self.fails(2, "as in 1..5", "bench", EXAMPLES / "minimal.drs", "--out=o", "--seeds=1-3")
        self.fails(1, "this looks like a recipe", "run", EXAMPLES / "hardness.drsgen")
