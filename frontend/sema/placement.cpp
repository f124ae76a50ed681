#include "frontend/sema/placement.h"

#include <fmt/core.h>

#include "runtime/model/enum_table.h"

namespace drsc::sema {
namespace {

using ast::Kind;

std::string_view homeOf(const ast::Statement& statement, Kind kind) {
  if (kind != Kind::Fleet) return "before the header";
  if (statement.isDeclaration()) return "at the top level, before 'problem'";
  if (statement.isRegularEvent() || statement.is<ast::Repeat>())
    return "at the top level, after 'problem'";
  if (statement.is<ast::Task>()) return "in the first braces of a mission or a task";
  if (statement.is<ast::ChangeDuration>()) return "in the body of the task that it changes";
  if (statement.is<ast::Precedence>()) return "in a second pair of braces, after the body";
  if (statement.is<ast::Header>()) return "once in a scenario, at the top level";
  return "in a mission's body";
}

}  // namespace

std::string_view nounFor(Kind kind) {
  constexpr std::array kNouns = {"a fleet problem", "a project", "an investment"};
  return entryFor(kNouns, kind);
}

std::optional<Kind> kindImpliedBy(const ast::Statement& statement) {
  if (const auto* activity = std::get_if<ast::Activity>(&statement.node)) {
    return activity->duration ? Kind::Project : Kind::Investment;
  }
  if (statement.is<ast::Budget>()) return Kind::Investment;
  if (statement.is<ast::Pool, ast::Job, ast::ChangeCapacity, ast::RemovePrecedence>())
    return Kind::Project;
  if (statement
          .is<ast::Precedence, ast::DelayTask, ast::RemoveTask, ast::ChangeDuration, ast::Let>())
    return std::nullopt;
  if (const auto* setting = std::get_if<ast::Setting>(&statement.node)) {
    using enum ast::Setting::Key;
    if (setting->key == Unit || setting->key == Epoch) return std::nullopt;
  }
  return Kind::Fleet;
}

bool standsAtTopLevel(const ast::Statement& statement, Kind kind) {
  if (kind == Kind::Fleet) return statement.isRegularEvent() || statement.is<ast::Repeat>();
  if (statement.is<ast::Activity>()) return true;
  return kind == Kind::Project && !statement.isDeclaration() &&
         kindImpliedBy(statement).value_or(kind) == kind;
}

bool isForeign(const ast::Statement& statement, Kind kind) {
  if (statement.is<ast::Import, ast::Let, ast::Header>() || standsAtTopLevel(statement, kind))
    return false;
  const auto implied = kindImpliedBy(statement);
  return implied ? implied != kind : kind == Kind::Investment;
}

void reportMisplaced(Context& context, const ast::Statement& statement, std::string_view here) {
  const bool isOfOtherKind = isForeign(statement, context.kind);
  const std::string where =
      isOfOtherKind ? fmt::format("in {}", nounFor(context.kind)) : std::string(here);
  const std::string home =
      isOfOtherKind
          ? fmt::format("in {}", nounFor(kindImpliedBy(statement).value_or(Kind::Project)))
          : std::string(homeOf(statement, context.kind));
  Diagnostic& error =
      context
          .report(Code::Misplaced, statement.keyword,
                  fmt::format("{} cannot stand {}", context.written(statement.keyword), where))
          .help("it belongs " + home);
  if (isOfOtherKind && statement.is<ast::Setting>() && !kindImpliedBy(statement))
    error.advice += " or a fleet problem";
  if (!isOfOtherKind && statement.is<ast::Resource>())
    error.advice += "; 'add-resource' brings one in later";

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
  context.importFailed |= statement.is<ast::Import, ast::Repeat>();
}

void rejectTime(Context& context, const ast::Statement& statement) {
  if (!statement.time) return;
  Diagnostic& error = context.report(
      Code::Misplaced, statement.time->span,
      fmt::format("{} is not an event, and takes no time", context.written(statement.keyword)));
  if (statement.is<ast::Resource>()) {
    error.help("'add-resource' brings in a resource during the run");
  } else if (statement.is<ast::Repeat>()) {
    error.help("give the events in its braces the times of the first copy");
  } else {
    error.help("remove the number").replace(statement.time->span, "");
  }
}

}  // namespace drsc::sema
