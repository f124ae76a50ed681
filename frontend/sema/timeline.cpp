#include "frontend/sema/timeline.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/sema/bodies.h"
#include "frontend/sema/declarations.h"
#include "frontend/sema/facts.h"
#include "frontend/sema/horizon.h"

namespace drsc::sema {

void Timeline::add(const ast::Statement& statement) {
  const std::size_t index = origins_.size();
  const auto time = timeOf(context_, statement);
  const Origin origin = {statement.timeSpan(), statement.time.has_value(), time.has_value()};
  model::RegularEvent event = {.time = time.value_or(0)};

  const bool isProbed = time && context_.isProbed(statement);
  if (isProbed) context_.tell(fmt::format("It fires at {}.", describeTime(context_, *time)));

  const auto& node = statement.node;
  if (const auto* mission = std::get_if<ast::Mission>(&node)) {
    event.action = model::CreateMission{lowerMission(context_, *mission, time)};
    missions_.add({.birth = index});
  } else if (const auto* addition = std::get_if<ast::AddResource>(&node)) {
    return addResources(addition->resource, event, origin);
  } else if (const auto* breakdown = std::get_if<ast::DisableResource>(&node)) {
    const auto duration =
        context_.numbers.durationOfAtLeast(1, breakdown->duration, "the time to repair");
    event.action = model::DisableResource{{}, duration.value_or(0)};
    if (isProbed && duration)
      context_.tell(
          fmt::format("The repair ends at {}.", describeTime(context_, *time + *duration)));
    references_.push_back({index, breakdown->resource, context_.copy});
  } else if (const auto* removal = std::get_if<ast::RemoveResource>(&node)) {
    event.action = model::RemoveResource();
    references_.push_back({index, removal->resource, context_.copy});
  } else {
    event.action = model::RemoveMission();
    references_.push_back({index, std::get<ast::RemoveMission>(node).mission, context_.copy});
  }
  origins_.push_back(origin);
  context_.problem.events.push_back(event);
}

void Timeline::addResources(const ast::Resource& written, model::RegularEvent event,
                            Origin origin) {
  const std::size_t first = context_.problem.resources.size();
  declareResources(context_, written, false);
  resources_.growTo(context_.problem.resources.size());
  for (std::size_t i = first; i < context_.problem.resources.size(); ++i) {
    event.action = model::AddResource{model::ResourceId(i)};
    resources_[model::ResourceId(i)].birth = origins_.size();
    origins_.push_back(origin);
    context_.problem.events.push_back(event);
  }
}

bool Timeline::firesBefore(std::size_t a, std::size_t b) const {
  return std::pair(timeAt(a), a) < std::pair(timeAt(b), b);
}

void Timeline::finish() {
  resources_.growTo(context_.problem.resources.size());
  std::sort(references_.begin(), references_.end(), [this](const Reference& a, const Reference& b) {
    return firesBefore(a.event, b.event);
  });
  for (Reference& reference : references_) judge(reference);
  context_.enter({});
}

std::optional<model::ResourceId> Timeline::findResource(const ast::Name& name) {
  if (context_.resources.count(name.text) != 0 || context_.mayBeLost(name.text))
    return context_.resolve(context_.resources, name, "resource");
  for (const llvm::StringRef stem :
       {llvm::StringRef(name.text), llvm::StringRef(name.text).rsplit('-').first}) {
    const auto family = context_.families.find(stem);
    if (family == context_.families.end()) continue;
    const std::vector<model::ResourceId>& members = family->second.value;
    const auto nameOf = [&](model::ResourceId id) {
      return inQuotes(context_.problem.resources[id].name);
    };
    context_
        .report(Code::UndefinedName, name.span, "there is no resource named " + inQuotes(name.text))
        .note(family->second.span, members.empty() ? "this makes none"
                                   : members.size() == 1
                                       ? "this makes only " + nameOf(members.front())
                                       : fmt::format("this makes {} to {}", nameOf(members.front()),
                                                     nameOf(members.back())));
    return std::nullopt;
  }
  return context_.resolve(context_.resources, name, "resource");
}

bool Timeline::namesNoCopy(const ast::Name& name) {
  if (context_.activities.count(name.text) != 0 || context_.mayBeLost(name.text)) return false;
  const auto first = context_.activities.find(name.text + "-1");
  if (first == context_.activities.end() || !first->second.value) return false;
  context_
      .report(Code::UndefinedName, name.span, "there is no mission named " + inQuotes(name.text))
      .help(fmt::format("did you mean {}?", inQuotes(first->getKey())))
      .replace(name.span, diagnostics::spelled(first->getKey()));
  return true;
}

void Timeline::judge(Reference& reference) {
  context_.enter(reference.copy);
  auto& action = context_.problem.events[reference.event].action;
  if (auto* removal = std::get_if<model::RemoveMission>(&action)) {
    reference.name = context_.inCopy(context_.activities, reference.name);
    if (namesNoCopy(reference.name)) return;
    const auto id = context_.resolve(context_.activities, reference.name, "mission");
    if (id && !*id) {
      context_
          .report(Code::WrongTask, reference.name.span,
                  inQuotes(reference.name.text) + " is a task, not a mission")
          .help("'remove-task', in its mission's body, removes a task");
    } else if (id && exists(reference, missions_[*id], "mission")) {
      removal->mission = *id;
      missions_[*id].removal = reference.event;
    }
    return;
  }

  reference.name = context_.inCopy(context_.resources, reference.name);
  const auto id = findResource(reference.name);
  if (!id || !exists(reference, resources_[*id], "resource")) return;
  if (auto* breakdown = std::get_if<model::DisableResource>(&action)) {
    breakdown->resource = *id;
    judgeBreakdown(reference, resources_[*id]);
  } else {
    std::get<model::RemoveResource>(action).resource = *id;
    resources_[*id].removal = reference.event;
  }
}

bool Timeline::exists(const Reference& reference, const Life& life, const char* what) {
  const std::size_t event = reference.event;
  if (!origins_[event].isValid) return false;
  const auto complain = [&](Code code, const char* state) -> Diagnostic& {
    return context_.report(code, origins_[event].span,
                           fmt::format("at {} the {} {} {}", timeAt(event), what,
                                       inQuotes(reference.name.text), state));
  };
  if (life.birth && origins_[*life.birth].isValid && firesBefore(event, *life.birth)) {
    Diagnostic& error = complain(Code::NotYetCreated, "does not exist yet");
    error.note(origins_[*life.birth].span, fmt::format("it appears at {}", timeAt(*life.birth)));
    suggestTime(error, event, "earliest", timeAt(*life.birth) + (event < *life.birth ? 1 : 0));
    return false;
  }
  if (life.removal) {
    Diagnostic& error = complain(Code::AlreadyRemoved, "has been removed");
    error.note(origins_[*life.removal].span,
               fmt::format("it is removed at {}", timeAt(*life.removal)));
    if (std::holds_alternative<model::DisableResource>(context_.problem.events[event].action)) {
      suggestTime(error, event, "latest", timeAt(*life.removal) - (event < *life.removal ? 0 : 1));
    } else {
      error.help("drop one of the two removals");
    }
    return false;
  }
  return true;
}

void Timeline::judgeBreakdown(const Reference& reference, Life& life) {
  if (life.breakdown) {
    const model::RegularEvent& last = context_.problem.events[*life.breakdown];
    const Duration duration = std::get<model::DisableResource>(last.action).duration;
    if (timeAt(reference.event) < last.time + duration) {
      Diagnostic& error = context_.report(
          Code::AlreadyDisabled, origins_[reference.event].span,
          fmt::format("at {} the resource {} is still disabled, until {}", timeAt(reference.event),
                      inQuotes(reference.name.text), last.time + duration));
      error.note(origins_[*life.breakdown].span,
                 fmt::format("it is disabled at {} for {}", last.time, duration));
      suggestTime(error, reference.event, "earliest", last.time + duration);
      return;
    }
  }
  life.breakdown = reference.event;
}

void Timeline::suggestTime(Diagnostic& error, std::size_t event, const char* bound,
                           Time time) const {
  if (context_.horizonSpan && !context_.horizon.contains(time)) {
    error.help("no time within the horizon passes; drop this event or move the other");
    return;
  }
  error.help(fmt::format("the {} time that passes is {}", bound, time));
  if (origins_[event].hasTime) error.replace(origins_[event].span, std::to_string(time));
}

}  // namespace drsc::sema
