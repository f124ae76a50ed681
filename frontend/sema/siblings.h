#pragma once

#include <vector>

#include "frontend/sema/context.h"

// The scope of a task's name within a mission's or a task's body.
namespace drsc::sema {

// The tasks that one body creates directly: all that its events and precedences may name.
class Siblings {
 public:
  struct Task {
    const ast::Statement* statement = nullptr;
    model::TaskId id;
    std::optional<std::int64_t> time;  // an offset, or millionths; unknown after an error
    std::optional<Window> window;  // from the mission's creation, with delays; in a mission only

    const ast::Task& written() const { return std::get<ast::Task>(statement->node); }
  };

  // `owner` is the mission or task that the body belongs to.
  Siblings(Context& context, const ast::Name& name, TimeBase timeBase)
      : owner(name),
        isMission(timeBase.kind != kInTaskBody.kind),
        base(timeBase),
        context_(context) {}

  // Nothing, after an error, if the body creates no such task.
  std::optional<std::size_t> find(const ast::Name& name);

  // A time of this body, as it would be written.
  std::string show(std::int64_t time) const;

  const ast::Name& owner;
  const bool isMission;
  const TimeBase base;      // of a clock time in the body
  std::vector<Task> tasks;  // in file order

 private:
  Context& context_;
  llvm::StringMap<std::size_t> index_;  // made when first needed
};

}  // namespace drsc::sema
