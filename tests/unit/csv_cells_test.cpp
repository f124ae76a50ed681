#include <catch2/catch.hpp>

#include "frontend/import/csv/dates.h"
#include "frontend/import/csv/quantities.h"

namespace drsc::import::csv {

TEST_CASE("spellings of one date") {
  const char* text =
      GENERATE("2022-04-03", "2022/4/3", "20220403", "3 April 2022", "3-Apr-22", "Apr 3, 2022",
               "Sunday, 3rd of April 2022", "2022\u201304\u201303", "44654", "2022-04-03 00:00:00");
  INFO(text);
  const auto date = readDate(text);
  for (const auto& reading : date.value().readings) CHECK(isoDate(reading.value()) == "2022-04-03");
}

TEST_CASE("a date in numbers has a reading for each order that fits") {
  const Date date = readDate("03.04.22").value();
  CHECK(isoDate(*date.readings[0]) == "2022-04-03");
  CHECK(isoDate(*date.readings[1]) == "2022-03-04");
  CHECK_FALSE(readDate("13/04/2022")->readings[1]);
  for (const char* text :
       {"", "29/02/2022", "13/13/2022", "April 2022", "3 Foo 2022", "2022-04-03 25:00", ":", "7"}) {
    INFO(text);
    CHECK_FALSE(readDate(text));
  }
}

TEST_CASE("spellings of one time") {
  constexpr std::int64_t kTime = (14 * 60 + 30) * 60;
  for (const char* text :
       {"14:30", "14:30:00", "14.30", "14h30", "1430", "2:30 PM", "2:30\u202Fp.m.", "14:30Z",
        "16:30+02:00", "09:30:00-05:00", "0.604166667", "14:30 - 15:00"}) {
    INFO(text);
    CHECK(readClock(text).value().from == kTime);
  }
  for (const char* text : {"2022-04-03T14:30:00.000Z", "2022-04-03T09:30-05:00", "3/4/2022 2:30pm",
                           "44654.604166667"}) {
    INFO(text);
    CHECK(readDate(text).value().clock.value().from == kTime);
  }
  CHECK(readClock("12:00am - 2:59am")->to == 179 * 60);
  CHECK(readClock("22:00-02:00")->to == 26 * 3600);
  for (const char* text : {"", "14", "14:3", "14:60", "13:00 pm", "14:30 EST", "late"})
    CHECK_FALSE(readClock(text));
}

TEST_CASE("spellings of one longitude") {
  for (const char* text : {"-123.5", "\u2212123,5", "123.5 W", "W123.5\u00B0", "123\u00B030'W",
                           "123\u00B0 30\u2032 0\u2033 W", "-123 30 0", "-1.235e2"}) {
    INFO(text);
    CHECK(readDegrees(text, "ew").value() == Approx(-123.5));
  }
  for (const char* text : {"", "123.5 N", "123.5.1", "123 60", "123.5 30", "nan", "-123 W"}) {
    INFO(text);
    CHECK_FALSE(readDegrees(text, "ew"));
  }
}

TEST_CASE("spellings of one duration") {
  for (const char* text :
       {"1:30", "01:30:00", "1.5 h", "1,5h", "1h30", "1 hour 30 min", "90 minutes"}) {
    INFO(text);
    CHECK(readSpelledDuration(text) == 5400);
  }
  for (const char* text : {"", "90", "1:", "1:75", "2 weeks", "-1h"})
    CHECK_FALSE(readSpelledDuration(text));
}

}  // namespace drsc::import::csv
