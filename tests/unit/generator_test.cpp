#include <catch2/catch.hpp>
#include <cmath>
#include <map>
#include <set>

#include "frontend/recipe/compile.h"
#include "runtime/model/fingerprint.h"
#include "runtime/report/coast/land.h"
#include "tests/support/edge_scenarios.h"
#include "tests/support/harness.h"

namespace drsc::test {
namespace {

using namespace model;
using generators::Distribution;

std::optional<generators::Recipe> recipeFor(const FleetProblem& fleet, std::string_view text) {
  Workspace workspace;
  return recipe::compile(workspace, *workspace.add("recipe", std::string(text)), &fleet);
}

FleetProblem generate(const std::string& fleetText, std::string_view recipe,
                      std::uint64_t seed = 1) {
  const FleetProblem fleet = compile(fleetText);
  return generateMissions(fleet, recipeFor(fleet, recipe).value(), seed);
}

void forEachDay(std::uint64_t days, const std::function<void(const FleetProblem&)>& visit) {
  const FleetProblem fleet = compile("import coastwatch");
  const generators::Recipe recipe = recipeFor(fleet, embedded::coastwatchRecipe()).value();
  for (std::uint64_t seed = 1; seed <= days; ++seed) {
    INFO("seed " << seed);
    visit(generateMissions(fleet, recipe, seed));
  }
}

struct Sample {
  std::vector<double> values;

  void add(std::int64_t value) { values.push_back(static_cast<double>(value)); }
  double least() const { return *std::min_element(values.begin(), values.end()); }
  double most() const { return *std::max_element(values.begin(), values.end()); }
  double moment(double centre, int power) const {
    double sum = 0;
    for (const double value : values) sum += std::pow(value - centre, power);
    return sum / static_cast<double>(values.size());
  }
  double variance() const { return moment(moment(0, 1), 2); }
  // Within four standard errors.
  bool hasMean(double mean) const {
    return std::abs(moment(mean, 1)) <=
           4 * std::sqrt(variance() / static_cast<double>(values.size()));
  }
};

bool isOnLand(const std::vector<report::Ring>& land, Point point) {
  return std::count_if(land.begin(), land.end(),
                       [&](const report::Ring& ring) {
                         bool isInside = false;
                         for (std::size_t i = 0; i < ring.size(); ++i) {
                           const Point a = ring[i];
                           const Point b = ring[(i + 1) % ring.size()];
                           const bool crosses =
                               (a.x > point.x) != (b.x > point.x) &&
                               point.y < a.y + (point.x - a.x) / (b.x - a.x) * (b.y - a.y);
                           isInside = isInside != crosses;
                         }
                         return isInside;
                       }) %
             2 ==
         1;
}

std::string randomRecipe(Random& random) {
  const auto any = [&](const std::vector<std::string>& choices) { return random.pick(choices); };
  const auto maybe = [&](const std::string& key, const std::vector<std::string>& values) {
    return random.chance(0.5) ? " " + key + "=" + any(values) : "";
  };
  const std::vector<std::string> time = {
      "0", "1", "random(0, 50)", "normal(5, 40)", "poisson(3)", "1000000000"};
  const std::vector<std::string> count = {"0", "2", "random(0, 4)", "poisson(1.5)", "normal(1, 2)"};
  const std::vector<std::string> share = {"0", "1", "random(0, 1)", "normal(90%, 50%)", "0.333333"};
  std::string text = "horizon " + any({"0 0", "-50 3", "0 1440", "-1000000000000 1000000000000"});
  text += maybe("\nnumBases", {"1", "random(1, 2)", "normal(1, 9)"});
  text += maybe("\nnumResources", {"1", "2", "poisson(2)"});
  text += "\nregion pole (89, -180) (90, 180)  region dot (1, 1)  region named (p buoy)\nevents";
  text += "\ndelay probability=0.7 time=" + any({"-1000", "normal(0, 30)", "1000000000"}) +
          maybe("relativeTime", time);
  text += "\nchangeDuration probability=0.7 time=" +
          any({"-1", "random(-1, 9)", "normal(-50%, 1)", "-0.999999"}) +
          maybe("relativeTime", share);
  text += "\nremoveTask probability=0.3" + maybe("relativeTime", time);
  text += "\nremoveMission probability=0.3" + maybe("relativeTime", time);
  text += "\nchangePriority probability=0.3 priority=normal(1, 5)" + maybe("relativeTime", time);
  text += "\ndisableResource time=" + any({"1", "random(1, 30)"}) +
          any({" probability=0.5", " count=" + any(count)});
  text += "\nremoveResource" + maybe("count", {"1", "poisson(1)"}) + "\naddResource" +
          maybe("count", count) + "\ntasks";
  for (const std::string type : {"a", "\"b b\""}) {
    text += "\n" + type + maybe("numStatic", count) + maybe("numDynamic", count) +
            maybe("priority", {"poisson(1)"});
    text += maybe("relativeTime", time) + maybe("work", time) + maybe("slack", time) +
            maybe("legLength", {"1", "500"});
    text +=
        maybe("region", {"pole", "(dot bases)", "named"}) + maybe("destination", {"bases", "pole"});
    text += maybe("waypoints", {"0", "random(0, 5)"}) +
            maybe("window", {"none", "fixed speed=0.000001", "fleet"});
    if (type == "a")
      text += maybe("spawn", {"\"b b\"", "\"b b\" spawn.relativeTime=" + any(share)});
  }
  return text;
}

}  // namespace

TEST_CASE("distributions have their means and variances") {
  const auto [distribution, mean, variance] = GENERATE(table<Distribution, double, double>({
      {Distribution::uniform(5, 10), 7.5, 35.0 / 12},
      {Distribution::normal(60, 10), 60, 100 + 1.0 / 12},
      {Distribution::poisson(0.9), 0.9, 0.9},
      {Distribution::poisson(45), 45, 45},
      {Distribution::poisson(9000), 9000, 9000},
  }));
  Random random(1);
  Sample sample;
  for (int i = 0; i < 50'000; ++i) sample.add(distribution.draw(random));
  CHECK(sample.hasMean(mean));
  CHECK(sample.variance() == Approx(variance).epsilon(0.03));
}

TEST_CASE("1,000 CoastWatch days pass check, and verify under greedy") {
  forEachDay(1000, [](const FleetProblem& day) {
    const FleetProblem checked = compile(print(day));
    REQUIRE(fingerprint(checked) == fingerprint(day));
    REQUIRE(auditFault(checked, toTrace(checked, run(checked, "greedy"))).empty());
  });
}

TEST_CASE("CoastWatch days have the case study's frequencies") {
  std::map<std::string, Sample> seen;
  forEachDay(400, [&](const FleetProblem& day) {
    std::set<ResourceTypeId> types;
    for (const Resource& resource : day.resources) types.insert(resource.type);
    REQUIRE(
        (day.resources.size() == 10 && types.size() == 5 && day.declarations.places.size() == 4));
    const auto typeOf = [&](const Task& task) {
      return day.declarations.capabilities[task.type].name;
    };
    std::set<ResourceId> broken;
    std::int64_t patrols = 0;
    for (const RegularEvent& event : day.events) {
      if (const auto* breakdown = std::get_if<DisableResource>(&event.action)) {
        broken.insert(breakdown->resource);
        seen["repair"].add(breakdown->duration);
        continue;
      }
      const std::vector<MissionEvent>& body =
          day.missions[std::get<CreateMission>(event.action).mission].body;
      const std::string type = typeOf(day.tasks[std::get<CreateTask>(body[0].action).task]);
      patrols += type == "patrol" ? 1 : 0;
      if (event.time > 0) seen["arrival"].add(event.time);
      seen["delayed " + type].add(std::ssize(body) - 1);
      if (body.size() > 1) seen["delay"].add(std::get<DelayTask>(body[1].action).by);
    }
    REQUIRE(broken.size() == 2);
    seen["patrols"].add(patrols);
    for (const Task& task : day.tasks) {
      std::int64_t changes = 0;
      for (const TaskEvent& event : task.body) {
        const auto* change = std::get_if<ChangeDuration>(&event.action);
        if (change != nullptr) seen["change"].add(change->by.millionths / 10'000);
        changes += change != nullptr ? 1 : 0;
      }
      seen["changed " + typeOf(task)].add(changes);
      seen["spawned " + typeOf(task)].add(std::ssize(task.body) - changes);
    }
  });
  for (const auto& [name, mean] : std::map<std::string, double>{{"patrols", 45},
                                                                {"arrival", 720.5},
                                                                {"repair", 75},
                                                                {"delay", 25},
                                                                {"change", 7.5},
                                                                {"delayed patrol", 0.1},
                                                                {"delayed transport", 0.1},
                                                                {"delayed search", 0},
                                                                {"delayed rescue", 0},
                                                                {"delayed interdiction", 0},
                                                                {"changed patrol", 0.2},
                                                                {"changed transport", 0.2},
                                                                {"changed search", 0.2},
                                                                {"changed rescue", 0.2},
                                                                {"changed interdiction", 0},
                                                                {"spawned search", 0.7}}) {
    INFO(name << " has the mean " << seen[name].moment(0, 1));
    CHECK(seen[name].hasMean(mean));
  }
  CHECK(seen["arrival"].variance() == Approx(1440 * 1440 / 12).epsilon(0.03));
  CHECK((seen["repair"].least() == 30 && seen["repair"].most() == 120));
  CHECK((seen["delay"].least() == -10 && seen["delay"].most() == 60));
  CHECK((seen["change"].least() == -10 && seen["change"].most() == 25));
}

TEST_CASE("CoastWatch's sea tasks are at sea, all along their routes") {
  const std::vector<report::Ring> land = report::landWithin({47, -133}, {55, -123}, 0.002);
  REQUIRE(isOnLand(land, {49.7, -125.7}));
  REQUIRE(isOnLand(land, {53.5, -132.2}));
  forEachDay(seedCount(6), [&](const FleetProblem& day) {
    const Geography geography(day.declarations);
    for (const Task& task : day.tasks) {
      for (std::size_t i = 0; i < task.route.size() && !task.route[i].place; ++i) {
        const Location from = geography.locate(task.route[i == 0 ? 0 : i - 1]);
        for (const double share : {0.5, 1.0}) {
          INFO(task.name);
          REQUIRE_FALSE(isOnLand(
              land,
              geography.between(from, geography.locate(task.route[i]), share).waypoint.point));
        }
      }
    }
  });
}

TEST_CASE("a CoastWatch day is oversubscribed") {
  forEachDay(5, [](const FleetProblem& day) {
    std::int64_t offered = 0;
    for (const Mission& mission : day.missions) offered += mission.priority;
    CHECK(run(day, "lns", {.iterations = 200}).back().objective.whole < offered * 95 / 100);
  });
}

TEST_CASE("window rules") {
  const std::string fleet =
      "space plane  capability a (x y)  base p (0, 0)  base q (30, 0)  place far (40, 0)\n"
      "resource x slow q 1  resource y fast p 10";
  const auto windowOf = [&](const std::string& rule) {
    return generate(fleet,
                    "region start (40, 0)  region end (40, 100)  tasks a numStatic=1 "
                    "relativeTime=7 work=5\n"
                    "region=start destination=end " +
                        rule)
        .tasks[TaskId(0)]
        .window;
  };
  // The fast one is there in 4. The task takes it 15, and the slow one 105.
  CHECK(windowOf("") == Window{7, 7 + 4 + 60});
  CHECK(windowOf("slack=9") == Window{7, 7 + 4 + 60 + 9});
  CHECK(windowOf("window=fixed speed=4 slack=9") == Window{7, 7 + 25 + 5 + 9});
  CHECK(windowOf("window=none") == Window{7, kForever});
}

TEST_CASE("with window=fixed, another fleet meets the same missions") {
  const std::string recipe =
      "region r (0, 0) (9, 9)  tasks a numDynamic=20 region=r window=fixed speed=2";
  const auto missions = [&](const std::string& resources) {
    const std::string text =
        print(generate("space plane  capability a (x)  base p (0, 0) " + resources, recipe));
    return text.substr(text.find("problem"));
  };
  CHECK(missions("resource x r p 1") == missions("resource x r p 7  resource x s p 3"));
}

TEST_CASE("any recipe that is accepted gives scenarios that pass check") {
  std::size_t accepted = 0;
  for (std::uint64_t seed = 0; seed < seedCount(1500); ++seed) {
    Random random(seed);
    const FleetProblem fleet = compile(std::string(seed % 2 == 0 ? "space plane " : "") +
                                       "capability a (x y) capability \"b b\" (y z) work 3 "
                                       "capability c (w)  base p (0, 179.9) base q (89.9, -179.9)\n"
                                       "place buoy (1, 1) travel p q 5  resource x r p 1 resource "
                                       "y s q 0.000001 returns resource z extra-1 q 900\n"
                                       "resource w u p 5 resource lone v p 5");
    const std::string text = randomRecipe(random);
    const auto recipe = recipeFor(fleet, text);
    if (!recipe) continue;
    ++accepted;
    const std::string scenario = print(generateMissions(fleet, *recipe, seed));
    const Checked checked = check(scenario);
    INFO("seed " << seed << "\n" << text << "\n" << scenario << checked.text);
    REQUIRE(checked.errors.empty());
  }
  CHECK(accepted > 500);
}

}  // namespace drsc::test
