#include "frontend/sema/placement.h"

#include <fmt/core.h>

namespace drsc::sema {
namespace {

std::string_view homeOf(const ast::Statement& statement) {
  if (statement.isDeclaration()) return "at the top level, before 'problem'";
  if (statement.isRegularEvent()) return "at the top level, after 'problem'";
  if (statement.is<ast::Task>()) return "in the first braces of a mission or a task";
  if (statement.is<ast::ChangeDuration>()) return "in the body of the task that it changes";
  if (statement.is<ast::Precedence>()) return "in a second pair of braces, after the body";
  if (statement.is<ast::Header>()) return "once in a scenario, at the top level";
  return "in a mission's body";
}

}  // namespace

void reportMisplaced(Context& context, const ast::Statement& statement, std::string_view here) {
  Diagnostic& error =
      context
          .report(Code::Misplaced, statement.keyword,
                  fmt::format("{} cannot stand {}", context.written(statement.keyword), here))
          .help(fmt::format("it belongs {}", homeOf(statement)));
  if (statement.is<ast::Resource>()) error.advice += "; 'add-resource' brings one in later";

  // Whatever it would have defined is not undefined by a fault of its own.
  std::visit(
      [&](const auto& node) {
        if constexpr (requires { node.name.text; }) context.lostNames.insert(node.name.text);
        if constexpr (requires { node.taskType; }) context.lostNames.insert(node.taskType.text);
        if constexpr (requires { node.resource.name; }) {
          context.lostNames.insert(node.resource.name.text);
        }
      },
      statement.node);
  context.importFailed |= statement.is<ast::Import>();
}

void rejectTime(Context& context, const ast::Statement& statement) {
  if (!statement.time) return;
  Diagnostic& error = context.report(
      Code::Misplaced, statement.time->span,
      fmt::format("{} is not an event, and takes no time", context.written(statement.keyword)));
  if (statement.is<ast::Resource>()) {
    error.help("'add-resource' brings in a resource during the run");
  } else {
    error.help("remove the number").replace(statement.time->span, "");
  }
}

}  // namespace drsc::sema
