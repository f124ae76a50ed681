"""Which column of a call log is taken for what, and how its cells are read."""
from call_logs import FLEET, LogTest

HEAD = "Datetime,Latitude,Longitude,Type"
ROW = "2022-04-13 21:15,47.61,-122.31,fire"
HERE = "47.61, -122.31"


def with_column(heading, *cells):
    return f"{HEAD},{heading}\n" + "".join(f"{ROW},{cell}\n" for cell in cells)


def at(*stamps, heading="Datetime"):
    return f"{heading},Lat,Lon,Type\n" + "".join(f"{each},47.61,-122.31,fire\n" for each in stamps)


class Types(LogTest):
    def test_a_column_that_names_capabilities_beats_a_plainer_heading(self):
        for heading in ("Call Type", "Nature"):
            log = f"Datetime,Latitude,Longitude,{heading},Category\n{ROW},Cat 1\n"
            self.assertEqual(self.field("type", log), ["fire"])


class Clocks(LogTest):
    def test_other_times_are_not_the_clock(self):
        for heading, cells in [("Response Time", ["6:07", "0:07:41"]),
                               ("AttendanceTime", [319, 245]), ("Time on Scene", ["0:20", "0:31"]),
                               ("Last Updated", ["2022-05-01 03:00"] * 2)]:
            with self.subTest(heading):
                self.assertEqual(self.field("time", with_column(heading, *cells)), [1275, 1275])
        log = ("Call Date,Latitude,Longitude,Type,Clear Time\n"
               "2022-04-13 23:50,47.61,-122.31,fire,2022-04-14 00:20\n")
        self.assertEqual(self.field("time", log), [1430])

    def test_the_columns_are_printed_and_kept(self):
        self.calls(with_column("Response Time", "6:07"))
        for text in (self.said, self.scenario):
            self.assertIn("date         'Datetime', such as '2022-04-13 21:15'", text)
            self.assertIn("none, but --column response=NAME could take 'Response Time'", text)

    def test_two_clocks_that_disagree(self):
        log = at("2017-03-15 16:50:00,19:10:00", heading="Date,Time")
        self.assertEqual(self.field("time", log), [1150])
        self.assertIn("'Date' and 'Time' disagree on the time of day, and 'Time' counts", self.said)
        self.assertEqual(self.field("time", log, "--column", "time=none"), [1010])

    def test_a_tie_is_a_question(self):
        log = at("2022-04-13 21:15,2022-04-13 21:17", heading="Alarm Time,Call Time")
        self.refuses(log, "the date could be 'Alarm Time' or 'Call Time'")
        self.assertEqual(self.field("time", log, "--column", "date=Call Time"), [1277])

    def test_unix_times(self):
        for stamp in ("1649884500", "1649884500000", "1649884500.25"):
            self.assertEqual(self.field("time", at(stamp, heading="Timestamp")), [1275])
            self.assertIn('epoch "2022-04-13"', self.scenario)
        self.assertEqual(self.field("time", at(1649884500), "--zone", "-07:00"), [855])

    def test_a_number_is_a_time_only_under_a_word_of_time(self):
        self.assertEqual(self.field("time", at("44664.885416667", heading="Received")), [1275])
        for heading in ("Call Number", "Incident"):
            self.refuses(at(44664, 1649884500, heading=heading), "no column looks like the date")

    def test_no_word_is_found_across_two_others(self):
        for heading in ("pickup_datetime", "PICKUPDATETIME", "Callup Date"):
            log = at("2022-04-13 21:15,2022-04-13 23:00", heading=f"{heading},Last Update")
            self.assertEqual(self.field("time", log), [1275])
            self.assertNotIn("stands for it", self.said)

    def test_iso_8601(self):
        log = at("20220413T091500Z", "2022-04-13T09:15:00.123456789012+01:00",
                 "2022-04-13T23:59:60Z")
        self.assertEqual(self.field("time", log), [495, 555, 1439])

    def test_the_hour_24_is_a_question(self):
        log = at("2011-10-24T24:22:00+0000")
        self.refuses(log, "has the hour 24, which may begin its day or the next")
        for choice, day in [("same-day", 24), ("next-day", 25)]:
            self.assertEqual(self.field("time", log, "--hour-24", choice), [22])
            self.assertIn(f'epoch "2011-10-{day}"', self.scenario)

    def test_a_date_in_three_columns(self):
        log = at("13,April,2022,21:15:00", heading="Day,Month,Year,Time of Call")
        self.assertEqual(self.field("time", log), [1275])

    def test_the_fleets_own_epoch_stays(self):
        self.assertEqual(self.field("time", at("2022-04-13 21:15"),
                                    fleet='epoch "2022-04-11"\n' + FLEET), [2 * 1440 + 1275])


class Positions(LogTest):
    def test_in_one_cell(self):
        for cell in [f'"({HERE})"', "POINT (-122.31 47.61)", f'"{HERE}"', "47.61N 122.31W",
                     f'"5 Pine St\nSeattle\n({HERE})"', '"-122.31,47.61"',
                     '"{""type"": ""Point"", ""coordinates"": [-122.31, 47.61]}"']:
            with self.subTest(cell):
                log = f"Datetime,Location,Type\n2022-04-13 21:15,{cell},fire\n"
                self.assertEqual(self.field("place", log), [HERE])

    def test_each_cell_has_its_own_order(self):
        log = (f'Datetime,Location,Type\n2022-04-13 21:15,"({HERE})",fire\n'
               "2022-04-13 21:20,POINT (-122.32 47.62),fire\n")
        self.assertEqual(self.field("place", log), [HERE, "47.62, -122.32"])

    def test_x_is_the_longitude(self):
        self.assertEqual(
            self.field("place", "X,Y,Datetime,Type\n-122.31,47.61,2022-04-13 21:15,fire\n"), [HERE])

    def test_projected_coordinates_are_named(self):
        for heading in ("X,Y", "Easting,Northing", "Longitude,Latitude"):
            self.refuses(f"{heading},Datetime,Type\n528652,176830,2022-04-13 21:15,fire\n",
                         "hold projected coordinates")

    def test_degrees_win_over_projected_coordinates(self):
        self.assertEqual(self.field("place", with_column("X,Y", "528652,176830")), [HERE])

    def test_null_island_is_a_bad_row(self):
        log = f"{HEAD}\n{ROW}\n2022-04-13 21:20,0,0,fire\n"
        self.refuses(log, "log.csv:3:18: error: the position is (0, 0)")
        self.assertEqual(self.field("place", log, "--skip-bad-rows"), [HERE])


class Durations(LogTest):
    def test_a_code_is_no_duration(self):
        for heading in ("Work Order", "Work Zone", "Travel Duration"):
            self.assertEqual(self.field("work", with_column(heading, 48211)), [None])

    def test_the_heading_gives_the_unit(self):
        for heading, cell, minutes in [("Duration (mm:ss)", "10:57", 11), ("Duration (s)", 660, 11),
                                       ("Duration (hh:mm)", "10:57", 657)]:
            self.assertEqual(self.field("work", with_column(heading, cell)), [minutes])
        self.assertEqual(self.field("work", with_column("Duration", "10:57")), [657])
        self.assertIn("are taken as hours and minutes", self.said)

    def test_null_is_missing(self):
        log = with_column("Duration", 20, "NULL", "NA")
        self.refuses(log, "the duration is missing")
        self.assertEqual(self.field("work", log, "--default-duration", 5), [20, 5, 5])


class Tables(LogTest):
    def test_no_header(self):
        log = "47.61,-122.31,fire,2016-01-15 12:01\n47.62,-122.32,rescue,2016-01-15 12:05\n"
        self.refuses(log, "the table has no header to say which column is the latitude")
        calls = self.calls(log, "--column=latitude=1", "--column=longitude=2", "--column=type=3",
                           "--column=date=4")
        self.assertEqual([(call.time, call.type, call.place) for call in calls],
                         [(721, "fire", HERE), (725, "rescue", "47.62, -122.32")])
        self.refuses(log, "there is no column 5", "--column=latitude=5")

    def test_a_file_that_was_cut_short(self):
        log = "Date,Lat,Lon,Notes\n2022-04-13,47.61,-122.31,\n2022-04-14,47.61,-122.31,\n"
        for text, is_noted in [(log, False), (log[:-3], True)]:
            self.calls(text, "--default-type=fire")
            self.assertEqual("log.csv:3:1: note: the last row has fewer" in self.said, is_noted)

    def test_a_workbook_is_named(self):
        workbook = b"PK\3\4\x14\0\6\0\x08\0\0\0[Content_Types].xml\0\0"
        self.refuses(workbook, "if it is a workbook, save the sheet as 'CSV UTF-8'")
        self.refuses(workbook + b"xl/workbook.xml", "this is an Excel workbook")

    def test_full_width_forms(self):
        log = with_column("Duration\uff08s\uff09", 660).replace("fire", "\uff46ire")
        self.assertEqual(self.field("work", log), [11])
