#pragma once

#include "frontend/sema/project/draft.h"

// The rules that keep a project's events from firing on work that has started or ended.
namespace drsc::sema {

struct TimedStatement {
  Time time = 0;
  const ast::Statement* statement = nullptr;
};

// Holds the next event in firing order to the rules, and if it passes adds it to the problem and
// the situation. Without a situation, only its names and numbers are checked.
void checkEvent(ProjectDraft& draft, project::Situation* situation, const TimedStatement& event);

}  // namespace drsc::sema
