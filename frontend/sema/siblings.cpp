#include "frontend/sema/siblings.h"

#include <fmt/core.h>

namespace drsc::sema {

std::optional<std::size_t> Siblings::find(const ast::Name& name) {
  if (index_.empty()) {
    for (std::size_t i = 0; i < tasks.size(); ++i)
      index_.try_emplace(tasks[i].written().name.text, i);
  }
  if (const auto found = index_.find(name.text); found != index_.end()) return found->second;

  const auto elsewhere = context_.activities.find(context_.inCopy(context_.activities, name).text);
  if (elsewhere == context_.activities.end() || context_.lostNames.contains(name.text)) {
    context_.reportUndefined(
        name, fmt::format("the body of {} creates no task", inQuotes(owner.text)), index_);
  } else {
    context_
        .report(Code::WrongTask, name.span,
                fmt::format("{} is not a task that the body of {} creates directly",
                            inQuotes(name.text), inQuotes(owner.text)))
        .note(elsewhere->second.span, "it is defined here")
        .help("only then is the time of its creation known, whatever the scheduler does");
  }
  return std::nullopt;
}

std::string Siblings::show(std::int64_t time) const {
  return isMission ? fmt::format("offset {}", time) : Fraction{time}.asPercent();
}

}  // namespace drsc::sema
