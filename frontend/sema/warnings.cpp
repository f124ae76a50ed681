#include "frontend/sema/warnings.h"

#include <fmt/core.h>

#include "frontend/sema/cycles.h"
#include "frontend/source/generated.h"

namespace drsc::sema {
namespace {

void warnOfTask(Context& context, const model::Durations& durations, model::TaskId id) {
  const model::Task& task = context.problem.tasks[id];
  const Span span = context.taskSpans[id];
  const auto range = durations.of(task);
  const Duration room = task.window.to - std::max<Time>(task.window.from, 0);
  if (!range) {
    const std::string& type = context.problem.declarations.capabilities[task.type].name;
    context
        .report(Code::NoCapableResource, span,
                fmt::format("no resource can ever do {}", inQuotes(task.name)))
        .note(context.taskTypes.find(type)->second.span,
              "there is no resource of any type that is listed here");
  } else if (range->from > room) {
    context
        .report(Code::NeverFits, span,
                fmt::format("{} takes at least {}, but its window leaves {}", inQuotes(task.name),
                            range->from, std::max<Duration>(room, 0)))
        .help(fmt::format(
            "the window's end bounds the task's end; it fits if that is {} after its creation",
            task.window.to - room + range->from));
  } else if (range->to == 0) {
    context.report(Code::TakesNoTime, span, fmt::format("{} takes no time", inQuotes(task.name)))
        .help("give it 'work' or a 'route'");
  }
}

template <class Value>
void warnOfUnused(Context& context, const Namespace<Value>& names, source::FileId file,
                  const char* complaint) {
  for (const auto& entry : names) {
    if (entry.second.isUsed || entry.second.span.file != file) continue;
    context.report(Code::Unused, entry.second.span, inQuotes(entry.getKey()) + complaint);
  }
}

// A resource is of use if some capability lists its type. Returns the types that are listed.
std::vector<std::string_view> markCapableResources(Context& context) {
  const model::Declarations& declared = context.problem.declarations;
  std::vector<bool> isListed(declared.resourceTypes.size());
  std::vector<std::string_view> listed;
  for (const model::Capability& capability : declared.capabilities) {
    for (const model::ResourceTypeId type : capability.resourceTypes) {
      if (!isListed[type.index()]) listed.emplace_back(declared.resourceTypes[type].name);
      isListed[type.index()] = true;
    }
  }
  for (auto& entry : context.resources) {
    entry.second.isUsed = isListed[context.problem.resources[entry.second.value].type.index()];
  }
  // The first of those that are alike stands for them all.
  for (const auto& family : context.families) {
    for (std::size_t i = 1; i < family.second.value.size(); ++i)
      context.resources[context.problem.resources[family.second.value[i]].name].isUsed = true;
  }
  return listed;
}

}  // namespace

void warnOfTasks(Context& context, const model::Durations& durations) {
  for (const model::TaskId id : context.problem.tasks.ids()) {
    context.enterCopyOf(id);
    warnOfTask(context, durations, id);
  }
  warnOfPrecedencesRuledOutByWindows(context, durations);
  context.enter({});
}

void warnOfUnusedNames(Context& context, source::FileId file) {
  // `gen` keeps every base, even one that gets no resource.
  if (!source::isGenerated(context.workspace.sources.text(file)))
    warnOfUnused(context, context.places, file, " is never used");
  warnOfUnused(context, context.networks, file, " has no resource on it");
  warnOfUnused(context, context.taskTypes, file, " is the type of no task");
}

void warnOfUselessResources(Context& context, std::optional<source::FileId> file) {
  const std::vector<std::string_view> listed = markCapableResources(context);
  const model::FleetProblem& problem = context.problem;
  for (const auto& entry : context.resources) {
    const auto& [id, span, isUsed] = entry.second;
    // `gen` keeps every resource, but only the capabilities that its day uses.
    if (isUsed || source::isGenerated(context.workspace.sources.text(span.file))) continue;
    diagnostics::Speller speller(
        problem.declarations.resourceTypes[problem.resources[id].type].name);
    if (listed.size() <= context.spellingBudget) {
      context.spellingBudget -= listed.size();
      for (const std::string_view type : listed) speller.offer(type);
    }
    if (span.file != file && speller.best().empty()) continue;
    Diagnostic& warning =
        context.report(Code::Unused, span,
                       inQuotes(entry.getKey()) + " can do nothing: no capability lists its type");
    if (!speller.best().empty())
      warning.help(fmt::format("did you mean the type {}?", inQuotes(speller.best())));
  }
}

}  // namespace drsc::sema
