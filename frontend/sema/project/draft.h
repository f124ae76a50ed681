#pragma once

#include <optional>
#include <vector>

#include "frontend/sema/context.h"
#include "runtime/project/situation.h"

// What the parts of the project checker share: the problem so far, and the way from a statement to
// it.
namespace drsc::sema {

// A project as it is being checked, with the place in the file of each constraint.
struct ProjectDraft {
  // What a name stands for at the moment that the checker has reached.
  struct Named {
    model::ActivityId id;  // none until it appears
    const ast::Statement* statement = nullptr;
    bool isRefused = false;  // its statement has an error, so what names it says no more
    const ast::Statement* removal = nullptr;
  };
  struct Origin {
    Span name;
    Span duration;
    std::optional<Span> release;  // or else the horizon bounds it
    std::optional<Span> deadline;
  };

  explicit ProjectDraft(Context& shared) : context(shared) {}

  std::string nameOf(model::ActivityId id) const { return inQuotes(problem.activities[id].name); }

  // Each reports what is wrong with the statement, and then returns nothing. `time` is that of an
  // event. A new activity joins the problem's, and each link's span joins linkSpans.
  std::optional<model::ActivityId> lowerActivity(const ast::Statement& statement,
                                                 std::optional<Time> time);
  std::vector<model::ActivityId> lowerAfter(const ast::Activity& written, model::ActivityId id);
  std::optional<model::Link> lowerLink(const ast::Precedence& written);
  std::optional<model::ChangeCapacity> lowerCapacityChange(const ast::ChangeCapacity& written);
  void lowerJob(const ast::Job& written);
  std::optional<model::ActivityId> find(const ast::Name& name);

  Context& context;
  model::ProjectProblem problem;
  Namespace<model::PoolId> pools;
  Namespace<Named> activities;
  Table<model::ActivityId, Origin> origins;
  std::vector<Span> linkSpans;

 private:
  std::optional<Window> lowerSpan(const ast::Pair& pair, std::string_view what,
                                  TimeBase base = kAbsolute);

  Namespace<bool> jobs_;
  Table<model::ActivityId, std::optional<Span>> inJobAt_;
};

// For an editor: the activity's bounds at this moment.
void tellBounds(const ProjectDraft& draft, const project::Situation& situation,
                model::ActivityId id);

}  // namespace drsc::sema
