#include "frontend/source/formats.h"

#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/Regex.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>

namespace drsc::source {
namespace {

using llvm::Regex;
using llvm::StringRef;
using Text = std::string_view;

StringRef headOf(Text text) { return StringRef(text).take_front(1U << 14U).ltrim(); }
bool headHolds(Text text, StringRef part) { return headOf(text).contains(part); }

// In these patterns an underscore stands for a blank or a tab.
bool matchesHead(Text text, std::string pattern, unsigned flags) {
  for (std::size_t at = 0; (at = pattern.find('_', at)) != std::string::npos;)
    pattern.replace(at, 1, "[ \t]");
  return Regex(pattern, flags | Regex::IgnoreCase).match(headOf(text));
}
bool opensWith(Text text, const std::string& pattern) {
  return matchesHead(text, "^(" + pattern + ")", Regex::NoFlags);
}
bool hasLine(Text text, const std::string& pattern) {
  return matchesHead(text, "^_*(" + pattern + ")", Regex::Newline);
}

bool isZip(Text bytes) { return bytes.starts_with("PK\3\4"); }
bool isXml(Text text) { return opensWith(text, R"(<\?xml|<[a-z][^<>]*xmlns)"); }
bool isXer(Text text) { return text.starts_with("ERMHDR"); }
bool isTsplib(Text text) { return hasLine(text, "NODE.COORD.SECTION|EDGE.WEIGHT.(SECTION|TYPE)"); }
bool isPsplib(Text text) { return hasLine(text, R"(jobs_*\(incl|jobnr\._+#modes)"); }

// One such row may be a slip.
bool hasSeveralModes(Text text) {
  llvm::SmallVector<StringRef> rows;
  headOf(text).split("#modes").second.split('*').first.split(rows, '\n');
  const Regex row("^[ \t]*[0-9]+[ \t]+[2-9]");
  return std::ranges::count_if(rows, [&](StringRef each) { return row.match(each); }) > 1;
}

// It has no words and its lines mean nothing, so only a whole file can be told.
bool isPatterson(Text text) {
  StringRef rest = text;
  bool isSound = true;
  const auto next = [&] {
    std::uint64_t number = 0;
    rest = rest.ltrim();
    isSound = isSound && !rest.consumeInteger(10, number);
    return number;
  };
  const std::uint64_t count = next();
  const std::uint64_t pools = next();
  for (std::uint64_t i = 0; isSound && i < pools; ++i) next();
  for (std::uint64_t row = 1; isSound && row <= count; ++row) {
    for (std::uint64_t i = 0; isSound && i <= pools; ++i) next();
    for (std::uint64_t left = next(); isSound && left > 0; --left) {
      const std::uint64_t successor = next();
      isSound = isSound && successor > 1 && successor <= count;
    }
  }
  return isSound && count > 2 && rest.trim(" \t\n\x1A").empty();
}

// Quotes and brackets hide a separator.
std::size_t separatorsIn(StringRef line, char separator) {
  std::size_t count = 0;
  int depth = 0;
  bool isQuoted = false;
  for (const char c : line.rtrim(" \t;,").ltrim(" \t")) {
    isQuoted = isQuoted != (c == '"');
    if (isQuoted) continue;
    depth += (StringRef("([{").contains(c) ? 1 : 0) - (StringRef(")]}").contains(c) ? 1 : 0);
    count += c == separator && depth <= 0 ? 1 : 0;
  }
  return count;
}

// A row of words, and then rows that are mostly as wide.
bool isTable(Text text) {
  constexpr int kRows = 20;
  llvm::SmallVector<StringRef> rows;
  headOf(text).split(rows, '\n', kRows, /*KeepEmpty=*/false);
  if (rows.size() > kRows) rows.pop_back();
  if (rows.size() < 2 || isXer(text) || rows[0].front() == '#' ||
      std::ranges::none_of(rows[0], llvm::isAlpha))
    return false;
  return std::ranges::any_of(Text(",;\t"), [&](char separator) {
    const std::size_t width = separatorsIn(rows[0], separator);
    const auto alike = std::ranges::count_if(
        rows, [&](StringRef row) { return separatorsIn(row, separator) == width; });
    return width > 0 && 2 * static_cast<std::size_t>(alike) > rows.size();
  });
}

bool isRecipe(Text text) {
  return hasLine(text, "tasks([[:space:]]|$)") &&
         matchesHead(text, "(numStatic|numDynamic|perDay)_*=", Regex::NoFlags);
}

// By its header, or else by a first statement that is no row of headings.
bool isDrs(Text text) {
  return hasLine(text, R"((problem|project|investment)_*\(_*[-$0-9])") ||
         (!isRecipe(text) &&
          opensWith(text,
                    "(#[^\n]*\n[[:space:]]*)*(import|unit|space|epoch|objective|rounding|let|base|"
                    "place|capability|resource|network|pool|budget|activity|mission)_+"
                    "([^\n]*[0-9]|[^,;\t\n]+(\n|$))"));
}

constexpr Text kUnpack = "unpack it first; drsc reads standard input for the name -";
constexpr Text kSaveAsCsv = "save the sheet as 'CSV UTF-8' in your spreadsheet";
constexpr Text kAsNetwork = "a scenario can use it, as in: network roads \"PATH\"";
constexpr Text kNoImporter = "drsc has no importer for it; 'drsc import --help' lists those it has";
constexpr Text kWriteProject =
    "drsc has no importer for it; 'drsc new project' shows how to write a project";

// In each table, a special case comes before the general one.
constexpr auto kBinaryFormats = std::to_array<Format>({
    {"", "an Excel workbook", kSaveAsCsv,
     [](Text it) { return isZip(it) && (headHolds(it, "xl/work") || headHolds(it, "xl/_rels")); }},
    {"", "an OpenDocument workbook", kSaveAsCsv,
     [](Text it) { return isZip(it) && headHolds(it, "opendocument.spreadsheet"); }},
    {"", "a Microsoft Office document", "if it is a workbook, save the sheet as 'CSV UTF-8'",
     [](Text it) { return isZip(it) && headHolds(it, "[Content_Types].xml"); }},
    {"", "a zip archive", kUnpack, isZip},
    {"", "a Microsoft Office or Project file, such as .xls or .mpp",
     "if it is a workbook, save the sheet as 'CSV UTF-8'",
     [](Text it) { return it.starts_with("\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1"); }},
    {"", "a gzip archive", kUnpack, [](Text it) { return it.starts_with("\x1F\x8B\x08"); }},
    {"", "a bzip2 archive", kUnpack,
     [](Text it) { return it.starts_with("BZh") && StringRef(it).substr(4, 6) == "1AY&SY"; }},
    {"", "an xz archive", kUnpack, [](Text it) { return it.starts_with("\3757zXZ"); }},
    {"", "a zstd archive", kUnpack, [](Text it) { return it.starts_with("\x28\xB5\x2F\xFD"); }},
    {"", "a PDF document", "drsc reads only plain text",
     [](Text it) { return it.starts_with("%PDF-"); }},
    {"", "an OpenStreetMap PBF file", kAsNetwork,
     [](Text it) { return it.starts_with('\0') && StringRef(it).substr(6, 9) == "OSMHeader"; }},
});

constexpr auto kTextFormats = std::to_array<Format>({
    {"", "a web page", "if it was to be a download, fetch the raw file",
     [](Text it) { return opensWith(it, "<!doctype html|<html"); }},
    {"", "a Git LFS pointer", "'git lfs pull' fetches the file itself",
     [](Text it) { return it.starts_with("version https://git-lfs"); }},
    {"", "Microsoft Project XML", kWriteProject,
     [](Text it) { return isXml(it) && headHolds(it, "schemas.microsoft.com/project"); }},
    {"", "Primavera P6 XML", kWriteProject,
     [](Text it) { return isXml(it) && headHolds(it, "xmlns.oracle.com/Primavera"); }},
    {"", "OpenStreetMap XML", kAsNetwork,
     [](Text it) { return opensWith(it, "(<[?!][^>]*>[[:space:]]*)*<osm[ >]"); }},
    {"", "XML", kNoImporter, isXml},
    {"", "a Primavera XER file", kWriteProject, isXer},
    {"", "a trace of a run", "'drsc verify SCENARIO TRACE' reads those",
     [](Text it) {
       return opensWith(it, R"(\{"format":[0-9]+,"kind":"[a-z]+","scenario":")"
                            "[0-9a-f]+\",[^\n]*\n\\{");
     }},
    {"", "JSON", kNoImporter,
     [](Text it) {
       return opensWith(it, R"((\[[[:space:]]*)*\{[[:space:]]*"[^"]*"_*:|\[[[:space:]]*\[)");
     }},
    {"", "a multi-mode PSPLIB file", "'drsc import psplib' reads only the single-mode ones, *.sm",
     [](Text it) { return isPsplib(it) && hasSeveralModes(it); }},
    {"psplib", "a PSPLIB file", "'drsc import psplib' reads those",
     [](Text it) { return isPsplib(it) && !hasSeveralModes(it); }},
    {"progen", "a ProGen/max file", "'drsc import progen' reads those",
     [](Text it) { return opensWith(it, "([0-9]+_*){2,4}\n[[:space:]]*0_[0-9 \t]+\\[-?[0-9]"); }},
    {"patterson", "a Patterson file", "'drsc import patterson' reads those", isPatterson},
    {"toptw", "a TOPTW file", "'drsc import toptw' reads those",
     [](Text it) {
       return opensWith(it,
                        "[0-9]+(_+[0-9]+){3}_*\n[[:space:]]*[0-9.]+_+[0-9.]+_*\n[[:space:]]*"
                        "0(_+[-0-9.]+){6,}_*\n[[:space:]]*1(_+[-0-9.]+){6}");
     }},
    {"", "a Solomon VRPTW file",
     "drsc has no importer for it; 'drsc import toptw' reads its orienteering version",
     [](Text it) { return hasLine(it, R"(CUST_+NO\._+XCOORD)"); }},
    {"", "a CVRPLIB file", kNoImporter,
     [](Text it) { return isTsplib(it) && hasLine(it, "CAPACITY_*:"); }},
    {"", "a TSPLIB file", kNoImporter, isTsplib},
    {"drs", "a DRS file", "it needs no import: give it to 'drsc check' or 'drsc run'", isDrs},
    {"", "a recipe", "'drsc gen missions --problem FLEET --recipe FILE' draws scenarios from one",
     isRecipe},
    {"csv", "a CSV table",
     "'drsc import csv' reads a log of calls, and 'drsc import stations' a list of stations",
     isTable},
});

const Format* firstMatch(std::span<const Format> formats, Text content) {
  const auto found =
      std::ranges::find_if(formats, [&](const Format& it) { return it.matches(content); });
  return found == formats.end() ? nullptr : &*found;
}

}  // namespace

const Format* binaryFormatOf(std::string_view bytes) { return firstMatch(kBinaryFormats, bytes); }

const Format* otherFormatOf(std::string_view text, std::string_view reader) {
  return formatReadBy(reader).matches(text) ? nullptr : firstMatch(kTextFormats, text);
}

const Format& formatReadBy(std::string_view reader) {
  return *std::ranges::find(kTextFormats, reader, &Format::reader);
}

}  // namespace drsc::source
