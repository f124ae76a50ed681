"""Reads the KML back with GDAL."""
import re
import subprocess
from xml.etree import ElementTree

from harness import EXAMPLES, FolderTest

NAME = "</script>&]]>"
SCENARIO = f"""capability a (x)  base "{NAME}" (10, 20)  resource x "{NAME}" "{NAME}" 111.2
    problem (0, 600)  30 mission m 1 {{ task (0, 300) a "{NAME}" at (11, 20) work 15 }}"""


class Kml(FolderTest):
    def layer(self, name):
        return subprocess.run(["ogrinfo", "-ro", "-q", self.folder / "run.kml", name],
                              capture_output=True, text=True, check=True).stdout

    def test_a_worked_case(self):
        self.succeeds("run", "-", "--kml", "run.kml", "--epoch", "2022-04-01", input=SCENARIO)
        for name in ("Bases", "Resources", "Paths", "Tasks"):
            self.assertIn(f"Name (String) = {NAME}\n", self.layer(name))
        self.assertIn("description (String) = &lt;/script&gt;&amp;", self.layer("Tasks"))
        self.assertRegex(self.layer("Bases"), r"POINT (Z )?\(20 10")
        self.assertRegex(self.layer("Resources"), r"LINESTRING Z \(20 10 0,20 10 0,20 11 0")
        self.assertIn("begin (DateTime) = 2022/04/01 00:30:00+00", self.layer("Tasks"))
        self.assertIn("end (DateTime) = 2022/04/01 01:45:00+00", self.layer("Tasks"))
        self.assertEqual(re.findall(r"<when>.*T(\d\d:\d\d)", (self.folder / "run.kml").read_text()),
                         ["00:00", "00:30", "01:30", "01:45", "10:00"])

    def test_a_missed_task_gives_its_reason(self):
        self.succeeds("run", EXAMPLES / "coastwatch-day.drs", "--kml", "run.kml")
        self.assertIn("freighter: missed, out-of-reach: going straight there", self.layer("Tasks"))

    def test_tracks_run_forward_in_time(self):
        self.succeeds("run", EXAMPLES / "coastwatch-day.drs", "--scheduler", "random",
                      "--kml", "run.kml")
        self.assertEqual(self.layer("Resources").count("LINESTRING"), 19)
        for track in ElementTree.parse(self.folder / "run.kml").iterfind(".//{*}Track"):
            tags = [child.tag.split("}")[1] for child in track]
            self.assertEqual(tags, ["when"] * (len(tags) // 2) + ["coord"] * (len(tags) // 2))
            times = [child.text for child in track.iterfind("{*}when")]
            self.assertEqual(times, sorted(times))

    def test_what_it_cannot_show_is_refused(self):
        self.fails(2, "on earth", "run", "-", "--kml", "k", input="space plane problem (0, 1)")
        self.fails(2, "years", "run", "-", "--kml", "k", "--trace", "t",
                   input="problem (0, 1000000000000)")
        self.fails(2, "same place", "run", "-", "--kml", "k", "--html", "./k", input=SCENARIO)
        self.assertEqual(list(self.folder.iterdir()), [])
