#include "runtime/trace/project_record.h"

namespace drsc::trace {

ProjectRecord recordOf(const model::ProjectEvent& event) {
  ProjectRecord record = {event.time, static_cast<ProjectRecord::Event>(event.action.index())};
  std::visit(
      [&](const auto& action) {
        if constexpr (requires { action.activity; }) record.task = action.activity;
        if constexpr (requires { action.by; }) record.by = action.by;
        if constexpr (requires { action.before; }) {
          record.before = action.before;
          record.task = action.after;
        }
        if constexpr (requires { action.pool; }) {
          record.pool = action.pool;
          record.during = action.during;
        }
      },
      event.action);
  return record;
}

}  // namespace drsc::trace
