#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace llvm {
class raw_ostream;
}

namespace drsc::report {

// Columns on a terminal, counting accents and wide letters as it does.
std::size_t displayWidth(std::string_view utf8);

// "1 task", "2 tasks"
std::string counted(std::size_t count, std::string_view noun);

// Prints rows in aligned columns. `alignment` has an 'l' or an 'r' for each column.
void writeTable(const std::vector<std::vector<std::string>>& rows, std::string_view alignment,
                llvm::raw_ostream& out);

}  // namespace drsc::report
