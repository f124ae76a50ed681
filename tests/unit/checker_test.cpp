#include <catch2/catch.hpp>
#include <map>

#include "runtime/model/fingerprint.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using List = std::vector<std::string>;

// The next line is line 7.
const std::string kCheckedDay = kHarbour + "problem (0, 1000)\n";

List errorsIn(const std::string& events) { return check(kCheckedDay + events).errors; }

std::string nested(int depth) {
  std::string text = "mission m 1 {";
  for (int i = 1; i < depth; ++i) text += " task (0, 9) search t" + std::to_string(i) + " work 1 {";
  return text + " task (0, 9) search last work 1 {} {}" + std::string(depth, '}');
}

}  // namespace

TEST_CASE("the value that a message suggests passes") {
  const std::string events = GENERATE(
      "1001 remove-resource b1", "100 disable-resource b1 60  159 disable-resource b1 1",
      "300 disable-resource b1 1  200 remove-resource b1",
      "200 remove-resource b1  300 disable-resource b1 1",
      "5 remove-mission m  10 mission m 1 { task (0, 9) search s work 1 }",
      "10 add-resource boat b2 port 1  5 disable-resource b2 1", "10 disable-resource bl 1",
      "10 disabel-resource b1 1", "1h30 remove-resource b1",
      "mission m 1 { task (0 9) search s work 1 }", "mission m 1 { task (0, 9) s search work 1 }",
      "mission m 0 { task (0, 9) search s work 1 }", "mission m 1 { task (0, 9) search s wrok 1 }",
      "mission m 1 { task (0, 9) serach s work 1 }",
      "mission m 1 { task (0, 9) search task work 1 }",
      "mission m 1 { task (50, 99) search s work 1  20 delay-task s -31 }",
      "mission m 1 { task (50, 99) search s work 1  50 delay-task s 1 }",
      "mission m 1 { task (0, 99) search s work 9 { 90 change-duration s 1% } }",
      "mission m 1 { task (0, 99) search s work 9 { 50% change-duration s -10 } }",
      "mission m 1 { task (0, 99) search s work 9 { 10% change-duration s -30%  50% "
      "change-duration s -30% } }",
      "mission m 1 { task (0, 99) search s work 9 { 10% change-duration s 90%  50% change-duration "
      "s -60% } }",
      "mission m 1 { task (0, 99) search s work 9 { 90% task (0, 9) search t work 1  50% "
      "change-duration s -20% } }");
  const Checked checked = check(kCheckedDay + events);
  INFO(checked.text);
  REQUIRE(checked.errors.size() == 1);
  REQUIRE_FALSE(checked.fixed.empty());
  CHECK(check(checked.fixed).errors.empty());
}

TEST_CASE("one mistake gets one error") {
  const std::string good =
      "\n500 mission other 1 { task (0, 9) search fine work 1 }\n600 remove-mission m";
  const auto [events, error] = GENERATE(table<std::string, std::string>({
      {"mission m { task (0, 9) search s work 1 }", "7:syntax"},
      {"10 mision m 1 {\n  task (0, 9) search s work 1\n}", "7:syntax"},
      {"mission m 1\n  task (0, 9) search s work 1\n}", "7:syntax"},
      {"mission m 1 {\n  task (0, 9) search s work 1\n", "7:unclosed-brace"},
      {"mission m 1 {\n  task (0, 9) search s work 1 {\n    50% change-duration s 1%\n  5 "
       "change-priority 2\n}",
       "8:unclosed-brace"},
      {"mission m 1 {\n  task (0, 9) search s work 1\n    50% change-duration s 1%\n  }\n}",
       "11:extra-brace"},
      {"mission m 1 {\n  task (0, 9) search s work 1 }\n  task (0, 9) search t work 1\n}",
       "8:extra-brace"},
      {"mission m 1 {\n  task (5, 9 search s work 1\n  1 delay-task s 1\n} { precedence m s 1 }",
       "8:syntax"},
      {"mission m 1 {\n  tsak (5, 9) search s work 1\n  1 delay-task s 1\n}", "8:syntax"},
      {"mission m 1 {\n  task (5, 9) search s work 1mins\n}", "8:bad-number"},
      {"mission m 1 {\n  task (5, 9) search \"s work 1\n}", "8:syntax"},
      {"mission m 1 {\n  task (9, 5) search s work 1\n  7 delay-task s 1\n}", "8:bad-interval"},
      {"mission m 1 {\n  task (5, 9) search s work 1\n  1 delay-task s -9\n  2 delay-task s 1\n}",
       "9:delay-into-the-past"},
      {"mission m 1 { task (0, 9) search s work 1 {\n  10% change-duration s -95%\n"
       "  50% task (0, 9) search t work 1 } }",
       "8:end-in-the-past"},
      {"2000 mission m 1 { task (0, 9) search s work 1 }", "7:outside-horizon"},
      {"mission m 1 { task (0, 9) search s work 1 }\nresource boat b2 port 1\n5 remove-resource b2",
       "8:misplaced"},
      {"mission m 1 { task (0, 9) search s work 1\n5 disable-resource b1 3 }", "8:misplaced"},
      {"mission m 1 { task (0, 9) search s work 1 }\n5 add-resource boat b2 prot 1\n9 "
       "remove-resource b2",
       "8:undefined-name"},
  }));
  const Checked checked = check(kCheckedDay + events + good);
  INFO(events << "\n" << checked.text);
  CHECK(checked.errors == List{error});
}

TEST_CASE("a broken declaration does not make its uses undefined") {
  CHECK(
      check("capability a (x)\nbase p (1 2)\nresorce x r p 1\nproblem (0, 9)\n1 remove-resource r")
          .errors == List{"2:syntax", "3:syntax"});
  CHECK(check("import coastwach\nproblem (0, 9)\n1 remove-resource aurora-1").errors ==
        List{"1:import-not-found"});
  CHECK(check("space plain\nbase p (500, 500)").errors == List{"1:bad-setting"});
}

TEST_CASE("every error in a file is reported, syntax and causality alike") {
  CHECK(errorsIn("mission m 1 {\n"
                 "  task (0 9) search a\n"
                 "  task (0, 9) search b { 2 change-duration b 1% }\n"
                 "  task (0, 9) search c at\n"
                 "  task (0, 9) serch d\n"
                 "}\n"
                 "2000 remove-resource b1") == List{"8:syntax", "9:fraction-out-of-range",
                                                    "10:syntax", "11:undefined-name",
                                                    "13:outside-horizon"});
}

TEST_CASE("ties in time go by position in the file") {
  const std::string mission = "5 mission m 1 { task (0, 9) search s work 1 }\n";
  CHECK(errorsIn(mission + "5 remove-mission m").empty());
  CHECK(errorsIn("5 remove-mission m\n" + mission) == List{"7:not-yet-created"});
  CHECK(errorsIn("mission m 1 { remove-task s\ntask (0, 9) search s work 1 }") ==
        List{"7:not-yet-created"});
}

TEST_CASE("a cycle is an error only if it cannot be met") {
  const auto with = [](const std::string& precedences) {
    return errorsIn(
        "mission m 1 { task (0, 99) search a work 10  task (0, 99) search b work 10\n"
        "task (0, 99) search c work 10 } {\n" +
        precedences + "}");
  };
  CHECK(with("precedence a b 0\nprecedence b a 0").empty());
  CHECK(with("precedence a b 0\nprecedence b a 1") == List{"10:precedence-cycle"});
  CHECK(with("precedence a.end b 0\nprecedence b a 0") == List{"10:precedence-cycle"});
  CHECK(with("precedence a b 5\nprecedence b c 5\nprecedence a c (0, 10)").empty());
  CHECK(with("precedence a b 5\nprecedence b c 5\nprecedence a c (0, 9)") ==
        List{"11:precedence-cycle"});
  CHECK(with("precedence a.end b 0\nprecedence b c 0\nprecedence a c (0, 9)") ==
        List{"11:precedence-cycle"});
  CHECK(with("precedence m a (0, 4)\nprecedence m b 5\nprecedence b a 0") ==
        List{"11:precedence-cycle"});
}

TEST_CASE("limits") {
  CHECK(errorsIn(nested(200)).empty());
  CHECK(errorsIn(nested(201)) == List{"7:nesting-too-deep"});
  CHECK(check("problem (-1000000000000, 1000000000000)").errors.empty());
  CHECK(check("problem (0, 1000000000001)").errors == List{"1:number-too-large"});
  CHECK(check("problem (0, " + std::string(500, '9') + ")").errors == List{"1:number-too-large"});
}

TEST_CASE("text as people save it means the same") {
  const std::string clean =
      "capability vol (\"F/A-18 Hornet\")\nbase Qu\u00E9bec (46.81, -71.21)\n"
      "resource \"F/A-18 Hornet\" cf-18 Qu\u00E9bec 900\nproblem (0, 9)\n"
      "1 disable-resource cf-18 2 # fin\n";
  const auto replaced = [&](const std::string& from, const std::string& to) {
    std::string text = clean;
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
      text.replace(at, from.size(), to);
    }
    return text;
  };
  const auto utf16 = [&](bool isBigEndian) {
    std::string text;
    for (const char c : replaced("\u00E9", "\xE9"))
      text += isBigEndian ? std::string{'\0', c} : std::string{c, '\0'};
    return text;
  };
  const List variants = {"\xEF\xBB\xBF" + clean,
                         replaced("\n", "\r\n"),
                         replaced("\n", "\r"),
                         replaced(" (", "\t\u00A0("),
                         replaced("-71", "\u221271"),
                         replaced("cf-18", "cf\u201118"),
                         replaced("disable-", "DISABLE\u2212"),
                         replaced("\"F/A-18 Hornet\"", "\u201CF/A-18 Hornet\u201D"),
                         replaced("\u00E9", "e\u0301"),
                         replaced("\u00E9", "\xE9"),
                         replaced("#", "//"),
                         "\xFF\xFE" + utf16(false),
                         "\xFE\xFF" + utf16(true),
                         utf16(false),
                         utf16(true),
                         clean + "\x1A"};
  for (const std::string& variant : variants) {
    INFO(variant);
    CHECK(model::fingerprint(compile(variant)) == model::fingerprint(compile(clean)));
  }
}

TEST_CASE("any name survives printing") {
  const std::string name =
      GENERATE("task", "Base", "to", "inf", "1st", "a b", "a\"b\\c", "\u201Cq\u201D", "# no",
               "\u6771\u4EAC", "caf\u00E9", "a\u2013b", "</script>&");
  model::FleetProblem problem =
      compile(kCheckedDay + "mission m 1 { task (0, 9) search s route port to port }");
  problem.declarations.places[model::PlaceId(0)].name = name;
  problem.tasks[model::TaskId(0)].name = name;
  CHECK(model::fingerprint(compile(print(problem))) == model::fingerprint(problem));
}

TEST_CASE("the coastwatch module has the paper's fleet") {
  const model::FleetProblem problem = compile("import coastwatch");
  std::map<std::string, int> counts;
  for (const model::Resource& resource : problem.resources) {
    ++counts[problem.declarations.resourceTypes[resource.type].name];
  }
  CHECK(counts ==
        std::map<std::string, int>{
            {"aurora", 2}, {"cormorant", 4}, {"cyclone", 4}, {"eagle", 4}, {"frigate", 4}});
  CHECK(problem.declarations.places.size() == 4);
  CHECK(problem.declarations.capabilities.size() == 5);
}

}  // namespace drsc::test
