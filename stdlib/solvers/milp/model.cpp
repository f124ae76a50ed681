#include "stdlib/solvers/milp/model.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "runtime/model/enum_table.h"

namespace drsc::milp {

// Readers differ on long words and on anything but ASCII, so those are cut and escaped.
void Model::comment(std::string_view text) {
  constexpr std::size_t kLongest = 160;
  std::string line = "\\ ";
  for (std::size_t i = 0; i < text.size() && line.size() < kLongest; ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    line += byte >= ' ' && byte <= '~' && byte != '%' && byte != '\\'
                ? std::string(1, text[i])
                : fmt::format("%{:02X}", byte);
  }
  comments_ += line + '\n';
}

double Model::objectiveOf(const std::vector<double>& values) const {
  double sum = 0;
  for (std::size_t i = 0; i < columns_.size(); ++i) sum += columns_[i].gain * values[i];
  return sum;
}

std::string Model::toLp(Reader reader) const {
  constexpr std::size_t kTermsPerLine = 5;
  constexpr std::array kSigns = {"<=", "=", ">="};
  std::string text = reader == Reader::Person ? comments_ + "Maximize\n" : "Minimize\n";
  const auto put = [&](std::size_t position, const Term& term) {
    text += position > 0 && position % kTermsPerLine == 0 ? "\n  " : " ";
    text += term.coefficient < 0 ? "- " : "+ ";
    if (std::abs(term.coefficient) != 1)
      fmt::format_to(std::back_inserter(text), "{} ", std::abs(term.coefficient));
    text += columns_[term.variable].name;
  };
  // The format cannot say nothing, and a solver answers in another form if nothing is whole.
  if (rows_.empty() ||
      std::none_of(columns_.begin(), columns_.end(), std::mem_fn(&Column::isBinary))) {
    Model padded = *this;
    padded.require({{padded.addBinary("nothing", 0)}}, Relation::Equal, 0);
    return padded.toLp(reader);
  }

  text += " objective:";
  const double unit = reader == Reader::Person ? 1 : -solversGainUnit();
  for (Variable i = 0; i < columns_.size(); ++i) put(i, {i, columns_[i].gain / unit});
  text += "\nSubject To\n";
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Row& row = rows_[i];
    fmt::format_to(std::back_inserter(text), " c{}:", i + 1);
    for (std::size_t k = 0; k < row.terms.size(); ++k) put(k, row.terms[k]);
    if (row.terms.empty()) put(0, {0, 0});
    fmt::format_to(std::back_inserter(text), " {} {}\n", entryFor(kSigns, row.relation),
                   row.limit + 0.0);
  }
  text += "Binaries\n";
  for (const Column& column : columns_) {
    if (column.isBinary) (text += ' ').append(column.name) += '\n';
  }
  return text + "End\n";
}

}  // namespace drsc::milp
