#include "frontend/sema/parameters.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringSet.h>

#include <algorithm>
#include <tuple>

#include "frontend/diagnostics/spelling.h"
#include "frontend/source/encoding.h"
#include "frontend/syntax/number_text.h"

namespace drsc::sema {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;
using source::Span;

// A command line may hold any bytes.
std::string parameterSetBy(const model::Variant::Setting& setting) {
  return source::composed(diagnostics::printable(setting.name));
}

// Those of the statement that holds `span`. The uses are in order of place.
std::span<const ParameterUse> usesAround(std::span<const ParameterUse> uses, Span span) {
  const auto last = std::partition_point(uses.begin(), uses.end(), [&](const ParameterUse& use) {
    return std::tie(use.statement.file, use.statement.begin) <= std::tie(span.file, span.begin);
  });
  const auto first = std::partition_point(
      uses.begin(), last, [&](const ParameterUse& use) { return !use.statement.holds(span); });
  return {first, last};
}

// No other value of the statement bears on these.
bool isAboutOneWord(Code code) {
  return code == Code::Syntax || code == Code::UndefinedName || code == Code::Misplaced ||
         code == Code::Unused || code == Code::NotABase || code == Code::BadNumber ||
         code == Code::SuspectTime;
}

}  // namespace

Span quoteArgument(Workspace& workspace, std::string_view before, std::string_view word,
                   std::string_view after) {
  const std::string opening = diagnostics::printable(before);
  const std::string marked = diagnostics::printable(word);
  return {workspace.sources.add("<command line>", opening + marked + diagnostics::printable(after)),
          static_cast<std::uint32_t>(opening.size()),
          static_cast<std::uint32_t>(opening.size() + marked.size())};
}

void Parameters::define(const ast::Name& name, const ast::Number& value) {
  Definition definition = {name.span, value, std::string(workspace_.sources.text(value.span))};
  if (value.form == ast::Number::Form::Parameter) {
    definition.value = valueOf(value);
    if (const auto& known = definition.value) {
      definition.text =
          (known->isNegative ? "-" : "") + known->digits + (known->isPercent ? "%" : "");
    }
  }
  const auto [entry, isNew] = definitions_.try_emplace(name.text, std::move(definition));
  if (!isNew) {
    workspace_.report(Code::DuplicateName, name.span, inQuotes(name.text) + " is already defined")
        .note(entry->second.name, "the first definition");
    return;
  }
  workspace_.parameterNames.insert(name.text);
  applyVariant(name.text, entry->second);
}

void Parameters::applyVariant(const std::string& name, Definition& definition) {
  bool isSet = false;
  for (const model::Variant::Setting& setting : workspace_.variant.set) {
    if (parameterSetBy(setting) != name) continue;
    const Span span = quoteArgument(workspace_, "--set " + name + "=", setting.value);
    definition.text = workspace_.sources.text(span);
    definition.value = syntax::parseNumber(definition.text, span);
    if (std::exchange(isSet, true)) {
      workspace_.report(Code::Repeated, span, inQuotes(name) + " is set twice");
    } else if (!definition.value) {
      const std::string meant = syntax::respelledTime(definition.text);
      workspace_
          .report(Code::BadNumber, span,
                  fmt::format("{} cannot be set to {}", inQuotes(name), inQuotes(definition.text)))
          .help(meant.empty() ? "give a value such as 3, 2.5, 25%, 90min or 08:30"
                              : fmt::format("did you mean {}?", meant));
    }
  }
}

std::optional<ast::Number> Parameters::valueOf(const ast::Number& use) {
  const auto found = definitions_.find(use.digits);
  if (found == definitions_.end()) {
    if (mayBeLost || lostNames_.contains(use.digits)) return std::nullopt;
    constexpr std::size_t kMostCompared = 1000;
    diagnostics::Speller speller(use.digits);
    if (definitions_.size() <= kMostCompared) {
      for (const auto& entry : definitions_) speller.offer(entry.getKey());
    }
    workspace_
        .report(Code::UndefinedName, use.span, "there is no 'let' named " + inQuotes(use.digits))
        .help(speller.best().empty()
                  ? fmt::format("define it at the top of the file, as in: let {} = 1",
                                diagnostics::printable(diagnostics::spelled(use.digits)))
                  : fmt::format("did you mean {}?", inQuotes("$" + speller.best())));
    return std::nullopt;
  }
  std::optional<ast::Number> value = found->second.value;
  if (!value) return std::nullopt;
  if (use.isPercent && value->isPercent) {
    workspace_.report(Code::BadNumber, use.span, "this value already has its '%'");
    return std::nullopt;
  }
  value->isPercent |= use.isPercent;
  if (use.isNegative) value->isNegative = !value->isNegative;
  value->span = use.span;
  return value;
}

ast::Number::Form Parameters::formOf(const ast::Number& use) const {
  const auto found = definitions_.find(use.digits);
  return found != definitions_.end() && found->second.value ? found->second.value->form : use.form;
}

void Parameters::checkVariant() {
  for (const model::Variant::Setting& setting : workspace_.variant.set) {
    const std::string name = parameterSetBy(setting);
    if (workspace_.parameterNames.contains(name) || mayBeLost || lostNames_.contains(name))
      continue;
    diagnostics::Speller speller(name);
    std::vector<std::string> known;
    for (const std::string& each : workspace_.parameterNames) {
      speller.offer(each);
      known.push_back(inQuotes(each));
    }
    const Span span = quoteArgument(workspace_, "--set ", name, "=" + setting.value);
    workspace_.report(Code::UndefinedName, span, "there is no 'let' named " + inQuotes(name))
        .help(!speller.best().empty() ? fmt::format("did you mean {}?", inQuotes(speller.best()))
              : known.empty()         ? "--set replaces the value of a 'let', and the file has none"
                                      : "choose from " + diagnostics::chainOf(known, ", "));
  }
}

void Parameters::warnOfUnused(source::FileId file) {
  llvm::StringSet<> used;
  for (const ParameterUse& use : llvm::drop_begin(workspace_.parameterUses, firstUse_))
    used.insert(use.name);
  for (const auto& entry : definitions_) {
    if (used.contains(entry.getKey()) || entry.second.name.file != file) continue;
    workspace_.report(Code::Unused, entry.second.name, inQuotes(entry.getKey()) + " is never used")
        .help("a use is written with '$' before the name");
  }
}

void Parameters::annotateDiagnostics() {
  constexpr std::size_t kMostValues = 4;
  const auto reported = workspace_.diagnostics.all().subspan(firstDiagnostic_);
  if (reported.empty()) return;
  const auto uses = std::span(workspace_.parameterUses).subspan(firstUse_);
  std::sort(uses.begin(), uses.end(), [](const ParameterUse& a, const ParameterUse& b) {
    return std::tie(a.span.file, a.span.begin) < std::tie(b.span.file, b.span.begin);
  });
  for (diagnostics::Diagnostic& diagnostic : reported) {
    std::vector<const Definition*> named;
    const auto annotate = [&](Span span, bool isWholeStatement) {
      const auto around = usesAround(uses, span);
      const auto isMarked = [&](const ParameterUse& use) { return span.holds(use.span); };
      isWholeStatement = isWholeStatement && llvm::none_of(around, isMarked);
      for (const ParameterUse& use : around) {
        // To replace a parameter by a number would mend one variant only.
        if (diagnostic.fix && diagnostic.fix->span.holds(use.span)) diagnostic.fix.reset();
        if (named.size() == kMostValues || !(isWholeStatement || isMarked(use))) continue;
        const auto found = definitions_.find(use.name);
        if (found == definitions_.end() || !found->second.value ||
            llvm::is_contained(named, &found->second))
          continue;
        named.push_back(&found->second);
        diagnostic.note(found->second.value->span,
                        fmt::format("{} is {}", inQuotes("$" + use.name),
                                    diagnostics::printable(found->second.text)));
      }
    };
    const std::size_t ownNotes = diagnostic.notes.size();
    annotate(diagnostic.span, !isAboutOneWord(diagnostic.code));
    for (std::size_t i = 0; i < ownNotes; ++i)
      annotate(diagnostic.notes[i].span, !isAboutOneWord(diagnostic.code));
  }
}

}  // namespace drsc::sema
