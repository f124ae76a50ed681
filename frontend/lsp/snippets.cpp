#include "frontend/lsp/snippets.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include <array>
#include <map>

#include "frontend/diagnostics/spelling.h"

namespace drsc::lsp {
namespace {

struct Snippet {
  std::optional<Surroundings::Body> place;  // none for a whole file
  std::string_view label;
  std::string_view detail;
  std::string_view time;  // left out if one has been typed
  // In the protocol's syntax. A word between two @ stands for something in the document, and
  // without that the snippet is not offered.
  std::string_view text;
};

constexpr auto kSnippets = [] {
  using enum Surroundings::Body;
  return std::to_array<Snippet>({
      {{},
       "scenario",
       "A fleet and a horizon",
       "",
       "capability ${1:rescue} (${2:helicopter})\n"
       "base ${3:victoria} (${4:48.647}, ${5:-123.426})\n"
       "resource ${2:helicopter} ${6:h1} ${3:victoria} ${7:280}\n\n"
       "problem (${8:00:00}, ${9:24:00})\n$0"},
      {{},
       "project",
       "A pool, two activities and a delay",
       "",
       "pool ${1:crew} ${2:2}\n\nproject (0, ${3:100})\n\n"
       "activity ${4:dig} 4 uses (${1:crew} 1)\n"
       "activity ${5:pour} 3 uses (${1:crew} 2) after (${4:dig})\n\n"
       "2 delay-task ${5:pour} 1"},
      {{},
       "investment",
       "A budget and two activities",
       "",
       "budget ${1:2}\n\ninvestment (1, ${2:5})\n\n"
       "activity ${3:mill} cost 1 profit 2\n"
       "activity ${4:forge} cost 2 profit 4 after (${3:mill})"},
      {RegularEvents, "mission", "A mission with one task", "${1:@start@} ",
       "mission ${2:call} ${3:5} {\n"
       "  task (0, ${4:2h}) ${5:@type@} ${6:visit} at ${7:@place@} work ${8:1h}\n}"},
      {RegularEvents, "sar", "A search that turns into a rescue", "${1:@start@} ",
       "mission ${2:overdue} 10 {\n"
       "  task (0, 3h) ${3:@search@} ${4:sweep} at ${5:@place@} work 1h {\n"
       "    ${6:80}% task (0, 2h) ${7:@rescue@} ${8:hoist} at ${9:@place@} work 1h\n  }\n}"},
      {RegularEvents, "breakdown", "A resource is out of service for a time", "${1:@start@} ",
       "disable-resource ${2:@resource@} ${3:1h}"},
      {RegularEvents, "daily", "A mission on each of several days", "",
       "repeat ${1:7} every ${2:1d} {\n  ${3:@start@} mission ${4:round} ${5:2} {\n"
       "    task (0, ${6:4h}) ${7:@type@} ${8:stop} at ${9:@place@} work ${10:1h}\n  }\n}"},
      {Mission, "task", "A task with a window and a place", "",
       "task (0, ${1:2h}) ${2:@type@} ${3:errand} at ${4:@place@} work ${5:1h}"},
      {Task, "subtask", "A task that this one gives rise to", "${1:80}% ",
       "task (0, ${2:2h}) ${3:@type@} ${4:sequel} at ${5:@place@} work ${6:1h}"},
      {Task, "overrun", "This task takes longer", "${1:50}% ", "change-duration @owner@ ${2:20}%"},
      {Project, "activity", "An activity that uses a pool", "",
       "activity ${1:step} ${2:3} uses (${3:@pool@} ${4:1})"},
      {Project, "shortage", "A pool is smaller for a time", "${1:@start@} ",
       "change-capacity ${2:@pool@} ${3:-1} (${4:@start@}, ${5:@end@})"},
      {Investment, "activity", "A purchase that pays in each period", "",
       "activity ${1:plant} cost ${2:1} profit ${3:2}"},
  });
}();

std::map<std::string, std::string> namesForBlanks(const Analysis& analysis,
                                                  const Surroundings& around) {
  using Entry = OutlineEntry::Kind;
  const Symbols& symbols = analysis.symbols;
  std::map<std::string, std::string> names;
  const auto propose = [&](const std::string& blank, const std::string& name) {
    if (!names.contains(blank)) names[blank] = diagnostics::spelled(name);
  };
  propose("owner", around.owner);
  for (const OutlineEntry& entry : symbols.outline) {
    const std::string& name = entry.name.text;
    if (entry.kind == Entry::Capability) propose("type", name);
    if (entry.kind == Entry::Capability && (name == "search" || name == "rescue"))
      propose(name, name);
    if (entry.kind == Entry::Base || entry.kind == Entry::Place) propose("place", name);
    if (entry.kind == Entry::Pool) propose("pool", name);
    if (entry.kind != Entry::Resource || names.contains("resource")) continue;
    for (const std::string& each : symbols.namesOf(entry)) propose("resource", each);
  }
  const auto written = [&](const ast::Number& number) {
    const source::Span span = number.span;
    return analysis.workspace.sources.text(span.file).substr(span.begin, span.end - span.begin);
  };
  names["start"] = symbols.horizon ? written(symbols.horizon->first) : "0";
  names["end"] = symbols.horizon ? written(symbols.horizon->second) : "0";
  return names;
}

std::optional<std::string> withNames(llvm::StringRef text,
                                     const std::map<std::string, std::string>& names) {
  std::string filled;
  while (text.contains('@')) {
    const auto [before, rest] = text.split('@');
    const auto [blank, after] = rest.split('@');
    const auto name = names.find(blank.str());
    if (name == names.end()) return std::nullopt;
    filled += before;
    for (const char c : name->second) {
      if (c == '$' || c == '}' || c == '\\') filled += '\\';
      filled += c;
    }
    text = after;
  }
  return filled + text.str();
}

}  // namespace

void offerSnippets(const Analysis& analysis, const Surroundings& around, Offers& offers) {
  const auto names = namesForBlanks(analysis, around);
  const std::vector<syntax::Lexeme> lexemes = syntax::scan(analysis.text());
  const bool isBlank = llvm::all_of(
      lexemes, [&](const syntax::Lexeme& lexeme) { return lexeme.begin == around.wordStart; });
  for (const Snippet& snippet : kSnippets) {
    if (snippet.place ? snippet.place != around.body : !isBlank) continue;
    if (snippet.label == "daily" && (around.hasTime || around.isInRepeat)) continue;
    const std::string form = std::string(around.hasTime ? "" : snippet.time).append(snippet.text);
    if (const auto text = withNames(form, names))
      offers.add(Offers::Kind::Snippet, snippet.label, snippet.detail, *text);
  }
}

}  // namespace drsc::lsp
