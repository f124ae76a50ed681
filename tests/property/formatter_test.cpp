#include "frontend/format/formatter.h"

#include <catch2/catch.hpp>

#include "runtime/model/fingerprint.h"
#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

std::string tidy(const std::string& text) {
  Workspace workspace;
  return format::reformat(workspace, *workspace.add("test", text), syntax::Language::Scenario)
      .value();
}

// The same tokens in another layout, with numbered comments between some.
std::string scatter(const std::string& text, Random& random, bool withComments,
                    std::vector<std::string>& comments) {
  std::string result;
  for (const syntax::Lexeme& lexeme : syntax::scan(text)) {
    result += lexeme.in(text);
    result += random.pick<std::string>({" ", " ", "\t ", "\n", "\r\n   "});
    while (withComments && random.chance(0.05)) {
      comments.push_back(random.pick<std::string>({"#", "//"}) + " {\"" +
                         std::to_string(comments.size()) + ";");
      result += comments.back() + random.pick<std::string>({"\n", "\n\n\n"});
    }
  }
  return result;
}

}  // namespace

TEST_CASE("formatting keeps meaning and comments, is idempotent, and has one style") {
  for (std::uint64_t seed = 0; seed < seedCount(300); ++seed) {
    const std::string text = makeEdgeScenario(seed).text;
    Random random(seed);
    std::vector<std::string> comments;
    REQUIRE(tidy(scatter(text, random, false, comments)) == tidy(text));

    const std::string once = tidy(scatter(text, random, true, comments));
    INFO("seed " << seed << "\n" << once);
    REQUIRE(tidy(once) == once);
    std::size_t at = 0;
    for (const std::string& comment : comments)
      REQUIRE((at = once.find(comment + "\n", at)) != std::string::npos);
    const Checked before = check(text);
    const Checked after = check(once);
    REQUIRE(after.errors.size() == before.errors.size());
    if (before.problem) REQUIRE(fingerprint(*after.problem) == fingerprint(*before.problem));
  }
}

TEST_CASE("the quick lexer gives the generated lexer's tokens") {
  const std::vector<std::string> pieces = {
      "task",   "TASK",   "to",     "inf",    "-inf",   "remove-",    "Task", "a",
      "Z",      "_",      "e",      "0",      "19",     "60",         ":30",  "h",
      "min",    "s",      "d",      "$",      "-",      "+",          ".",    ":",
      "%",      "(",      ")",      "{",      "}",      ",",          "#",    "/",
      "\"",     "\\",     " ",      " ",      "\n",     "\t",         "\f",   "\u00E9",
      "\u0301", "\u2212", "\u00A0", "\u201C", "\u0663", "\U0001F681", "=",    std::string(1, '\0')};
  Random random(1);
  for (std::uint64_t round = 0; round < seedCount(3000); ++round) {
    std::string text;
    for (int i = 0; i < 40; ++i) text += random.pick(pieces);
    INFO(text);
    REQUIRE(syntax::scan(text) == syntax::scan(text, syntax::Lexer::Generated));
  }
}

}  // namespace drsc::test
