#include "frontend/sema/cycles.h"
#include "frontend/sema/declarations.h"
#include "frontend/sema/facts.h"
#include "frontend/sema/kind_checker.h"
#include "frontend/sema/quality.h"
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
  void add(ast::Statement&& statement) override { timeline_.add(statement); }

  model::Scenario finish(std::optional<source::FileId> warnsFor) override {
    context_.problem.horizon = context_.horizon;
    timeline_.finish();
    const model::Durations durations(context_.problem);
    checkCycles(context_, durations);
    if (!context_.hasErrors()) checkQualityFits(context_, durations);
    tellDurations(context_);
    if (warnsFor && !context_.hasErrors()) warn(context_, durations, *warnsFor);
    return std::move(context_.problem);
  }

 private:
  Context& context_;
  Timeline timeline_;
};

}  // namespace

std::unique_ptr<KindChecker> makeFleetChecker(Context& context) {
  return std::make_unique<FleetChecker>(context);
}

}  // namespace drsc::sema
