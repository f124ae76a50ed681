#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace llvm {
class raw_ostream;
}

// Lays out tables and counts for a terminal.
namespace drsc::report {

// Columns on a terminal, counting accents and wide letters as it does.
std::size_t displayWidth(std::string_view utf8);

// "1 task", "2 tasks"
std::string counted(std::size_t count, std::string_view noun);

using Row = std::vector<std::string>;

// Prints rows in aligned columns. `alignment` has an 'l' or an 'r' for each column.
void writeTable(const std::vector<Row>& rows, std::string_view alignment, llvm::raw_ostream& out);

inline constexpr std::size_t kMostRows = 40;

// A table of a summary, cut short after kMostRows. Nothing if `count` is zero.
void writeSection(std::string_view title, Row heading, std::string_view alignment,
                  std::size_t count, llvm::raw_ostream& out,
                  const std::function<Row(std::size_t)>& rowAt);

// A summary's line.
std::string describeScheduler(std::string_view name, std::uint64_t seed, std::size_t calls);

}  // namespace drsc::report
