#include "frontend/import/csv/columns.h"

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include "frontend/diagnostics/spelling.h"

namespace drsc::import::csv {
namespace {

using diagnostics::Code;
using diagnostics::inQuotes;

constexpr std::size_t kMostTitleRows = 100;
constexpr std::size_t kMostTitleBytes = 65536;

std::vector<std::string_view> aliasesOf(Role role, bool onPlane) {
  switch (role) {
    case Role::Date: return {"date", "datetime", "timestamp", "datum", "fecha"};
    case Role::Time: return {"time", "timeofday", "starttime", "uhrzeit", "zeit", "heure", "hora"};
    case Role::Latitude:
      return onPlane ? std::vector<std::string_view>{"x"}
                     : std::vector<std::string_view>{"latitude", "lat", "breite", "latitud"};
    case Role::Longitude:
      return onPlane ? std::vector<std::string_view>{"y"}
                     : std::vector<std::string_view>{"longitude", "lon", "long", "lng", "longitud"};
    case Role::Type: return {"type", "category", "kind", "typ", "tipo"};
    case Role::Priority: return {"priority", "prio"};
    case Role::Duration: return {"duration", "work", "dauer"};
    case Role::Id: break;
  }
  return {};
}

// 2 if the heading is an alias, apart from a unit in brackets, and 1 if it has one among its words.
int likeness(std::string_view heading, const std::vector<std::string_view>& aliases) {
  const std::string_view bare = heading.substr(0, heading.find_first_of("(["));
  if (llvm::is_contained(aliases, keyOf(bare))) return 2;
  return llvm::any_of(wordsOf(bare),
                      [&](const std::string& word) { return llvm::is_contained(aliases, word); })
             ? 1
             : 0;
}

using Matches = ByRole<std::vector<std::size_t>>;

Matches match(const Row& row, const ByRole<std::string>& names, bool onPlane) {
  Matches matches;
  std::vector<bool> isTaken(row.cells.size());
  const auto claim = [&](auto fits) {
    for (std::size_t role = 0; role < matches.size(); ++role) {
      if (!matches[role].empty()) continue;
      for (std::size_t i = 0; i < row.cells.size(); ++i) {
        if (!isTaken[i] && fits(role, row.cells[i])) matches[role].push_back(i);
      }
      for (const std::size_t i : matches[role]) isTaken[i] = true;
    }
  };
  claim([&](std::size_t role, const std::string& cell) {
    return cell == names[role] && !cell.empty();
  });
  claim([&](std::size_t role, const std::string& cell) {
    return !keyOf(names[role]).empty() && names[role] != kNoColumn &&
           keyOf(cell) == keyOf(names[role]);
  });
  for (const int wanted : {2, 1}) {
    claim([&](std::size_t role, const std::string& cell) {
      return names[role].empty() && likeness(cell, aliasesOf(Role(role), onPlane)) == wanted;
    });
  }
  return matches;
}

std::size_t countFound(const Matches& matches) {
  return static_cast<std::size_t>(
      llvm::count_if(matches, [](const auto& found) { return !found.empty(); }));
}

void checkColumn(Workspace& workspace, const Row& header, std::size_t role, const Matches& matches,
                 const std::string& name) {
  const std::vector<std::size_t>& found = matches[role];
  const std::string flag = fmt::format("--column {}=NAME", kRoleWords[role]);
  const bool isNamed = !name.empty() && name != kNoColumn;
  const bool isRequired =
      Role(role) == Role::Latitude || Role(role) == Role::Longitude ||
      (Role(role) == Role::Date && matches[static_cast<std::size_t>(Role::Time)].empty());
  if (found.size() > 1) {
    workspace
        .report(Code::BadTable, spanOfCell(workspace.sources, header, found[1]),
                fmt::format("both {} and {} could be the {}", inQuotes(header.cells[found[0]]),
                            inQuotes(header.cells[found[1]]), kRoleWords[role]))
        .help(header.cells[found[0]] == header.cells[found[1]] ? "rename one of them"
                                                               : "choose with " + flag);
  } else if (found.empty() && (isNamed || isRequired)) {
    auto& error = workspace
                      .report(Code::BadTable, header.span,
                              isNamed ? "there is no column named " + inQuotes(name)
                                      : fmt::format("no column of this header looks like the {}",
                                                    kRoleWords[role]))
                      .help("name it with " + flag);
    diagnostics::Speller speller(name);
    for (const std::string& cell : header.cells) speller.offer(cell);
    if (!speller.best().empty())
      error.help(fmt::format("did you mean {}?", inQuotes(speller.best())));
  }
}

}  // namespace

std::vector<std::string> wordsOf(std::string_view text) {
  std::vector<std::string> words;
  char previous = ' ';
  const auto isWordByte = [](char c) { return llvm::isAlnum(c) || !llvm::isASCII(c); };
  std::string plain(text);
  for (std::size_t at = 0; (at = plain.find("\u00A0", at)) != std::string::npos;)
    plain.replace(at, 2, "  ");
  for (const char c : plain) {
    const bool isHump = previous >= 'a' && previous <= 'z' && c >= 'A' && c <= 'Z';
    if (isWordByte(c) && (!isWordByte(previous) || isHump)) words.emplace_back();
    if (isWordByte(c)) words.back() += llvm::toLower(c);
    previous = c;
  }
  return words;
}

std::string keyOf(std::string_view text) { return llvm::join(wordsOf(text), ""); }

Layout findLayout(Workspace& workspace, source::FileId file, const ByRole<std::string>& names,
                  bool onPlane) {
  Layout layout = {.header = {.span = {file}}};
  Matches best;
  for (const char separator : {',', ';', '\t', '|'}) {
    std::size_t rows = 0;
    readRows(workspace.sources, file, separator, [&](const Row& row) {
      const Matches matches = match(row, names, onPlane);
      if (countFound(matches) > countFound(best) || layout.header.cells.empty()) {
        layout = {separator, row};
        best = matches;
      }
      return ++rows <= kMostTitleRows && row.span.end < kMostTitleBytes;
    });
  }
  if (layout.header.cells.empty()) {
    workspace.report(Code::BadTable, layout.header.span, "the file has no rows");
    throw diagnostics::Abandoned();
  }

  const std::size_t errorsBefore = workspace.diagnostics.errorCount();
  for (std::size_t role = 0; role < best.size(); ++role) {
    checkColumn(workspace, layout.header, role, best, names[role]);
    if (!best[role].empty()) layout.columns[role] = best[role].front();
  }
  if (workspace.diagnostics.errorCount() > errorsBefore) throw diagnostics::Abandoned();
  return layout;
}

}  // namespace drsc::import::csv
