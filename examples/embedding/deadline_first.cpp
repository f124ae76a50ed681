// A fleet scheduler in C++, run beside one of drsc's own: deadline_first SCENARIO
#include <drsc/drsc.h>

#include <algorithm>
#include <iostream>

namespace {

using namespace drsc::fleet;

// Plans afresh at each call. The task whose window closes first goes where it ends first.
class DeadlineFirst final : public Scheduler {
 public:
  void replan(const View& view, Plan& plan) override {
    drsc::schedulers::Appender appender;
    appender.attach(view, plan);
    for (const ResourceRef resource : view.resources())
      appender.restart(resource, /*keepRunning=*/true);

    std::vector<TaskRef> tasks(view.openTasks().begin(), view.openTasks().end());
    std::stable_sort(tasks.begin(), tasks.end(), [&](TaskRef a, TaskRef b) {
      return view.task(a).window.to < view.task(b).window.to;
    });
    for (const TaskRef task : tasks) {
      if (plan.find(task)) continue;
      std::optional<drsc::schedulers::Appender::Slot> best;
      for (const ResourceRef resource : view.resources()) {
        const auto slot = appender.earliest(task, resource);
        if (slot && (!best || slot->end < best->end) && appender.keepsSuccessors(*slot))
          best = slot;
      }
      if (best) appender.append(*best);
    }
  }
};

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: deadline_first SCENARIO");
  const drsc::model::Scenario scenario = drsc::load(argv[1]);
  const auto* problem = std::get_if<drsc::model::FleetProblem>(&scenario);
  if (problem == nullptr) throw std::invalid_argument("this scheduler plans only fleets");

  DeadlineFirst mine;
  std::cout << "deadline-first " << *drsc::run(*problem, mine).objective << '\n';
  std::cout << "lns " << *drsc::run(*problem, *drsc::makeScheduler(*problem, "lns")).objective
            << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
