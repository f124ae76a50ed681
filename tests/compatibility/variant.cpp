// A program that asks "what if" of a scenario.
#include <drsc/drsc.h>

#include "expect.h"

namespace {

using namespace compatibility;

void variants() {
  const auto resourcesIn = [](const drsc::model::Variant& variant) {
    const char* text = "let vans = 1 base d (0, 0) resource van v d 1 count $vans problem (0, 24h)";
    return std::get<drsc::model::FleetProblem>(drsc::parse(text, "day", variant)).resources.size();
  };
  expect(resourcesIn({}) == 1);
  expect(resourcesIn({.set = {{"vans", "4"}}}) == 4);
  expect(resourcesIn({.set = {{"vans", "4"}}, .without = {"v-2"}}) == 3);
  bool isRefused = false;
  try {
    resourcesIn({.set = {{"boats", "4"}}});
  } catch (const drsc::ScenarioError&) {
    isRefused = true;
  }
  expect(isRefused);
}

}  // namespace

int main() { return runAll(variants); }
