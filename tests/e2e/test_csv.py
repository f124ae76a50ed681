import csv
import io
import json

from harness import FolderTest

HEADER = ["Date", "Time", "Latitude", "Longitude", "Type", "Priority", "Duration (min)", "Notes"]
ROWS = [["2022-04-13", "09:15", "48.3", "-123.6", "rescue", "3", "45", "Île; a, \"b\"\nc"],
        ["2022-04-02", "23:59", "49.25", "-126", "Search", "1", "7", ""]]


def table(header=HEADER, rows=ROWS, **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows([header, *rows])
    return text.getvalue()


def changed(column, *values):
    return [[*row[:column], value, *row[column + 1:]] for row, value in zip(ROWS, values)]


class Csv(FolderTest):
    def convert(self, content, *flags):
        text = self.succeeds("import", "csv", self.write("log.csv", content),
                             "--problem", "coastwatch", *flags)
        return text[text.index("\nproblem"):]

    def refuses(self, content, message, *flags):
        self.fails(1, message, "import", "csv", self.write("log.csv", content).name,
                   "--problem", "coastwatch", "-o", "out.drs", *flags)
        self.assertFalse((self.folder / "out.drs").exists())

    def test_a_clean_table(self):
        self.assertEqual(self.convert(table()), """
problem (0, 17280)

1439 mission incident-2 1 {
  task (0, 127) search task-2 at (49.25, -126) work 7
}
16395 mission incident-1 3 {
  task (0, 165) rescue task-1 at (48.3, -123.6) work 45
}
""")

    def test_what_spreadsheets_save(self):
        commas = [[cell.replace(".", ",") for cell in row] for row in ROWS]
        one_column = [[f"{row[0]}T{row[1]}:00Z", *row[2:]] for row in ROWS]
        for content in [
            table().encode("utf-8-sig"), table().encode("cp1252"),
            table(delimiter="\t").encode("utf-16"), "sep=;\n" + table(rows=commas, delimiter=";"),
            table(rows=commas), table(quoting=csv.QUOTE_ALL, lineterminator="\r"),
            "Incidents by date, time and type,,\n\n" + table(rows=[[], ROWS[0], [""] * 9, ROWS[1]]),
            table(rows=changed(0, "13/04/2022", "02/04/2022")),
            table(rows=changed(0, "4/13/22", "4/2/22")),
            table(rows=changed(6, "0:45", " 7.0\u00a0")),
            table(HEADER[::-1], [row[::-1] for row in ROWS]),
            table(["timestamp", "LAT", "lng", "incidentType", "prio", "duration", "n"], one_column),
            table().rstrip() + '5" of rain',
        ]:
            with self.subTest(content):
                self.assertEqual(self.convert(content), self.convert(table()))

    def test_flags(self):
        log = table(["When", "Time", "N", "E", "Type", "Urgency", "Hours", "Notes"],
                    [["03/04/22", "0:00", "48", "-125", "a=b", "High", "1.5", ""],
                     ["04/04/22", "0:00", "48", "-125", "other", "", "", ""]])
        columns = ["date=When", "latitude=N", "longitude=E", "priority=urgency", "duration=Hours"]
        text = self.convert(log, *(f"--column={each}" for each in columns), "--date-order", "dmy",
                            "--map-type", "a=b=patrol", "--default-type", "search",
                            "--map-priority", "high=9", "--default-priority", 2,
                            "--default-duration", 20, "--start-within", 10)
        self.assertIn("mission incident-1 9 {\n  task (0, 100) patrol", text)
        self.assertIn("1440 mission incident-2 2 {\n  task (0, 30) search", text)

    def test_doubt_is_named_by_line(self):
        self.refuses(table(rows=changed(0, "03/04/2022", "04/04/2022")),
                     "log.csv:2:1: error: this date may be 2022-04-03 or 2022-03-04")
        self.refuses(table(rows=changed(0, "13/04/2022", "04/13/2022")), "log.csv:4:1: error: ")
        self.refuses(table(rows=changed(2, "48.3", "")), "log.csv:4:1: error: the latitude is")
        self.refuses(table(rows=[]), "there is no incident")
        swallowing = table(rows=changed(7, "@open", "@shut")).replace("@", '"')
        self.refuses(swallowing, "log.csv:2:1: error: a quote", "--skip-bad-rows")

    def test_a_skipped_row_is_reported(self):
        self.write("log.csv", table(rows=changed(2, "48.3", "north")))
        done = self.attempt("import", "csv", "log.csv", "--problem", "coastwatch",
                            "--skip-bad-rows")
        self.assertIn("log.csv:4:18: warning: the latitude 'north'", done.stderr)
        self.assertIn("# 1 of 2 rows", done.stdout)

    def test_an_id_stays_text(self):
        text = self.succeeds("import", "csv", "-", "--problem", "coastwatch", "--column",
                             "id=Notes", input=table(rows=changed(7, '" 1 {} #\\', "x\ny")))
        result = json.loads(self.succeeds("run", "-", "--json", input=text))
        self.assertEqual([mission["id"] for mission in result["missions"]],
                         ["incident-x\ufffdy", 'incident-" 1 {} #\\'])
