#include <utility>

#include "frontend/sema/copies.h"
#include "frontend/sema/cycles.h"
#include "frontend/sema/declarations.h"
#include "frontend/sema/facts.h"
#include "frontend/sema/kind_checker.h"
#include "frontend/sema/networks.h"
#include "frontend/sema/quality.h"
#include "frontend/sema/service_errors.h"
#include "frontend/sema/service_warnings.h"
#include "frontend/sema/timeline.h"
#include "frontend/sema/warnings.h"

namespace drsc::sema {
namespace {

class FleetChecker final : public KindChecker {
 public:
  explicit FleetChecker(Context& context) : context_(context), timeline_(context) {}

  void declare(std::span<const ast::Statement> declarations) override {
    declareAll(context_, declarations);
  }
  void add(ast::Statement&& statement) override {
    if (!std::exchange(hasRoom_, true)) makeRoom(statement.keyword.file);
    if (statement.is<ast::Repeat>()) {
      expandRepeat(context_, statement, [this](const auto& event) { timeline_.add(event); });
    } else {
      timeline_.add(statement);
    }
  }

  model::Scenario finish(std::optional<source::FileId> warnsFor) override {
    context_.problem.horizon = context_.horizon;
    timeline_.finish();
    std::optional<model::Durations> durations(std::in_place, context_.problem);
    checkLoadsAndWiths(context_);
    checkCycles(context_, *durations);
    if (!context_.hasErrors()) checkQualityFits(context_, *durations);
    tellDurations(context_);
    if (context_.hasErrors()) return {};
    if (warnsFor) warnOfUnusedNames(context_, *warnsFor);
    warnOfUselessResources(context_, warnsFor);
    if (!context_.workspace.variant.without.empty()) {
      leaveOutResources(context_);
      durations.emplace(context_.problem);
    }
    if (warnsFor) {
      warnOfTasks(context_, *durations);
      warnOfTasksRuledOut(context_, *durations);
      warnOfIdleRules(context_);
      warnOfLocationsFarFromNetworks(context_);
    }
    return std::move(context_.problem);
  }

 private:
  // To move the tasks as their table grows is slow, and room that stays unused is never touched.
  void makeRoom(source::FileId file) {
    constexpr std::size_t kBytesOfAShortTask = 64;
    context_.problem.tasks.reserve(context_.workspace.sources.text(file).size() /
                                   kBytesOfAShortTask);
  }

  Context& context_;
  Timeline timeline_;
  bool hasRoom_ = false;
};

}  // namespace

std::unique_ptr<KindChecker> makeFleetChecker(Context& context) {
  return std::make_unique<FleetChecker>(context);
}

}  // namespace drsc::sema
