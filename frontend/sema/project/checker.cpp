#include <fmt/core.h>

#include <algorithm>
#include <deque>

#include "frontend/sema/horizon.h"
#include "frontend/sema/kind_checker.h"
#include "frontend/sema/placement.h"
#include "frontend/sema/project/conflicts.h"
#include "frontend/sema/project/control.h"
#include "frontend/sema/project/events.h"

namespace drsc::sema {
namespace {

using model::ActivityId;

bool isInitial(const ast::Statement& statement) {
  return statement.is<ast::Job>() ||
         (!statement.time && statement.is<ast::Activity, ast::Precedence, ast::ChangeCapacity>());
}

// A statement may name what is declared after it, so all is judged at the end.
class ProjectChecker final : public KindChecker {
 public:
  explicit ProjectChecker(Context& context) : context_(context), draft_(context) {}

  void declare(std::span<const ast::Statement> declarations) override {
    for (const ast::Statement& statement : declarations) {
      const auto& [name, capacity] = std::get<ast::Pool>(statement.node);
      const auto amount = context_.numbers.atLeast(0, capacity, "a capacity");
      context_.declare(draft_.pools, name, problem_.pools.add({name.text, amount.value_or(0)}));
    }
  }

  void add(ast::Statement&& statement) override {
    const ast::Statement& kept = statements_.emplace_back(std::move(statement));
    if (const auto* activity = std::get_if<ast::Activity>(&kept.node)) {
      context_.declare(draft_.activities, activity->name, ProjectDraft::Named{.statement = &kept});
    }
  }

  model::Scenario finish(std::optional<source::FileId> warnsFor) override {
    problem_.horizon = context_.horizon;
    problem_.unit = context_.problem.declarations.unit;
    problem_.epoch = context_.problem.declarations.epoch;
    lowerInitialProblem();
    // With a constraint lost to an error, the bounds would be wrong and blame sound events.
    std::optional<project::Situation> situation;
    if (context_.horizonSpan && !context_.hasErrors() &&
        !isConsistent(situation.emplace(problem_))) {
      situation.reset();
    }
    if (situation && probed_) tellBounds(draft_, *situation, probed_);
    const std::vector<TimedStatement> events = eventsInFiringOrder();
    std::optional<ControlWatch> watch;
    if (situation && warnsFor) watch.emplace(draft_, *situation);
    for (const TimedStatement& event : events) {
      checkEvent(draft_, situation ? &*situation : nullptr, event);
      if (watch) watch->afterEvent(*event.statement, &event == &events.back());
    }
    if (warnsFor && !context_.hasErrors()) warn(*warnsFor);
    return std::move(problem_);
  }

 private:
  void lowerInitialProblem() {
    for (const ast::Statement& statement : statements_) {
      if (!statement.time && statement.is<ast::Activity>())
        draft_.lowerActivity(statement, std::nullopt);
    }
    problem_.initialActivities = problem_.activities.size();
    for (const ast::Statement& statement : statements_) {
      if (isInitial(statement)) lowerInitial(statement);
    }
  }

  void lowerInitial(const ast::Statement& statement) {
    if (const auto* activity = std::get_if<ast::Activity>(&statement.node)) {
      const ActivityId id = draft_.activities[activity->name.text].value.id;
      for (const ActivityId before : draft_.lowerAfter(*activity, id))
        problem_.links.push_back({before, true, id});
      if (context_.isProbed(statement)) probed_ = id;
    } else if (const auto* precedence = std::get_if<ast::Precedence>(&statement.node)) {
      if (const auto link = draft_.lowerLink(*precedence)) problem_.links.push_back(*link);
    } else if (const auto* job = std::get_if<ast::Job>(&statement.node)) {
      rejectTime(context_, statement);
      draft_.lowerJob(*job);
    } else if (const auto change =
                   draft_.lowerCapacityChange(std::get<ast::ChangeCapacity>(statement.node))) {
      problem_.capacityChanges.push_back(*change);
      changeSpans_.push_back(statement.head);
    }
  }

  bool isConsistent(project::Situation& situation) {
    if (const auto conflict = situation.settle())
      reportConflict(draft_, situation, *conflict, std::nullopt);
    Table<model::PoolId, temporal::Profile::Step> lowest;
    for (const model::PoolId pool : problem_.pools.ids()) {
      lowest.add(situation.capacity(pool).lowest({-kForever, kForever}));
    }
    for (std::size_t i = changeSpans_.size(); i-- > 0;) {
      const auto& [pool, by, during] = problem_.capacityChanges[i];
      auto& [time, capacity] = lowest[pool];
      if (capacity >= 0 || by >= 0 || time < during.from || time >= during.to) continue;
      context_.report(Code::NegativeCapacity, changeSpans_[i],
                      fmt::format("this leaves {} a capacity of {} at {}",
                                  inQuotes(problem_.pools[pool].name), std::exchange(capacity, 0),
                                  std::max(time, std::min(problem_.horizon.from, during.to - 1))));
    }
    return !context_.hasErrors();
  }

  std::vector<TimedStatement> eventsInFiringOrder() {
    std::vector<TimedStatement> events;
    for (const ast::Statement& statement : statements_) {
      if (isInitial(statement)) continue;
      if (const auto time = timeOf(context_, statement)) {
        events.push_back({*time, &statement});
      } else if (const auto* activity = std::get_if<ast::Activity>(&statement.node)) {
        draft_.activities[activity->name.text].value.isRefused = true;
      }
    }
    std::stable_sort(events.begin(), events.end(),
                     [](const auto& a, const auto& b) { return a.time < b.time; });
    return events;
  }

  void warn(source::FileId file) {
    for (const auto& entry : draft_.pools) {
      if (entry.second.isUsed || entry.second.span.file != file) continue;
      context_.report(Code::Unused, entry.second.span,
                      fmt::format("no activity uses the pool {}", inQuotes(entry.getKey())));
    }
    warnOfDemands();
    for (const model::Job& job : problem_.jobs) {
      Duration longest = 0;
      for (const Window span : job.spans) longest = std::max(longest, span.to - span.from);
      for (const ActivityId id : job.activities) {
        if (problem_.activities[id].durations().from <= longest) continue;
        context_.report(Code::NeverFits, draft_.origins[id].name,
                        fmt::format("{} is longer than each span of the job {}", draft_.nameOf(id),
                                    inQuotes(job.name)));
      }
    }
  }

  void warnOfDemands() {
    Table<model::PoolId, std::int64_t> most;
    for (const model::Pool& pool : problem_.pools) most.add(pool.capacity);
    const auto count = [&](const model::ChangeCapacity* change) {
      if (change != nullptr && change->by > 0) most[change->pool] += change->by;
    };
    for (const model::ChangeCapacity& change : problem_.capacityChanges) count(&change);
    for (const model::ProjectEvent& event : problem_.events)
      count(std::get_if<model::ChangeCapacity>(&event.action));
    for (const ActivityId id : problem_.activities.ids()) {
      for (const auto& [pool, amount] : problem_.activities[id].uses) {
        if (amount <= most[pool] || problem_.activities[id].durations().to == 0) continue;
        context_.report(
            Code::NeverFits, draft_.origins[id].name,
            fmt::format("{} needs {} of {}, which never has more than {}", draft_.nameOf(id),
                        amount, inQuotes(problem_.pools[pool].name), most[pool]));
      }
    }
  }

  Context& context_;
  ProjectDraft draft_;
  model::ProjectProblem& problem_ = draft_.problem;
  std::deque<ast::Statement> statements_;
  std::vector<Span> changeSpans_;
  ActivityId probed_;
};

}  // namespace

std::unique_ptr<KindChecker> makeProjectChecker(Context& context) {
  return std::make_unique<ProjectChecker>(context);
}

}  // namespace drsc::sema
