#include <catch2/catch.hpp>

#include "frontend/format/formatter.h"
#include "frontend/sema/compile.h"
#include "runtime/model/fingerprint.h"
#include "stdlib/support/random.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"
#include "tests/support/short_forms.h"

namespace drsc::test {
namespace {

std::optional<model::Scenario> compileVariant(const std::string& text,
                                              const model::Variant& variant) {
  Workspace workspace;
  workspace.variant = variant;
  auto compiled = sema::compile(workspace, *workspace.add("test", text), sema::Header::Required);
  REQUIRE(compiled.has_value() != workspace.hasErrors());
  for (const diagnostics::Diagnostic& each : workspace.diagnostics.sorted())
    UNSCOPED_INFO(each.message);
  return compiled ? std::optional(std::move(compiled->scenario)) : std::nullopt;
}

std::string hashOfVariant(const std::string& text, const model::Variant& variant = {}) {
  const auto scenario = compileVariant(text, variant);
  REQUIRE(scenario.has_value());
  return std::visit([](const auto& problem) { return fingerprint(problem); }, *scenario);
}

TwoTexts twoTextsFor(std::uint64_t seed) {
  return seed % 4 == 0 ? makeProjectInTwoTexts(seed) : makeFleetInTwoTexts(seed);
}

}  // namespace

TEST_CASE("the short forms give the hash of their expansion") {
  for (std::uint64_t seed = 0; seed < seedCount(600); ++seed) {
    const TwoTexts texts = twoTextsFor(seed);
    INFO("seed " << seed << "\n" << texts.brief << "\n" << texts.plain);
    const std::string hash = hashOfVariant(texts.plain);
    REQUIRE(hashOfVariant(texts.brief, texts.variant) == hash);
    const std::string printed = print(*compileVariant(texts.brief, texts.variant));
    REQUIRE(hashOfVariant(printed) == hash);
    REQUIRE((printed.find("epoch \"2026-01-05\"") == std::string::npos) ==
            (texts.brief.find("epoch \"") == std::string::npos));
  }
}

TEST_CASE("the short forms keep their spelling when formatted") {
  const auto wordsOf = [](const std::string& text) {
    std::vector<std::string> words;
    for (const syntax::Lexeme& lexeme : syntax::scan(text)) words.emplace_back(lexeme.in(text));
    return words;
  };
  for (std::uint64_t seed = 0; seed < seedCount(60); ++seed) {
    const std::string text = twoTextsFor(seed).brief;
    Workspace workspace;
    const auto tidied =
        format::reformat(workspace, *workspace.add("test", text), syntax::Language::Scenario);
    REQUIRE(wordsOf(tidied.value()) == wordsOf(text));
  }
}

TEST_CASE("the short forms, with words exchanged, get errors or else run and verify") {
  std::size_t accepted = 0;
  for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
    TwoTexts texts = makeFleetInTwoTexts(seed);
    Random random(seed);
    const std::vector<syntax::Lexeme> lexemes = syntax::scan(texts.brief);
    const syntax::Lexeme lost = random.pick(lexemes);
    syntax::Lexeme other = random.pick(lexemes);
    while (other.kind != lost.kind && random.chance(0.95)) other = random.pick(lexemes);
    texts.brief.replace(lost.begin, lost.end - lost.begin, std::string(other.in(texts.brief)));
    INFO("seed " << seed << "\n" << texts.brief);
    const auto scenario = compileVariant(texts.brief, texts.variant);
    if (!scenario) continue;
    ++accepted;
    const auto& problem = std::get<model::FleetProblem>(*scenario);
    REQUIRE(auditFault(problem, toTrace(problem, run(problem, "greedy"))).empty());
  }
  CHECK(accepted > 200);
}

}  // namespace drsc::test
