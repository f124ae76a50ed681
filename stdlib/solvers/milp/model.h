#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace drsc::milp {

using Variable = std::uint32_t;

struct Term {
  Variable variable = 0;
  double coefficient = 1;
};

enum class Relation : std::uint8_t { AtMost, Equal, AtLeast };

// A linear objective to maximise, over variables that are 0 or 1, or else any number from 0 up.
class Model {
 public:
  // A name is of letters, digits and '_', starts with a letter, and is unique.
  Variable addBinary(std::string name, double gain) { return add({std::move(name), gain, true}); }
  Variable addContinuous(std::string name, double gain = 0) {
    return add({std::move(name), gain, false});
  }
  // No variable may be in it twice.
  void require(std::vector<Term> terms, Relation relation, double limit) {
    rows_.push_back({std::move(terms), relation, limit});
  }
  // Any text, for whoever reads the file.
  void comment(std::string_view text);

  std::size_t variableCount() const { return columns_.size(); }
  bool isBinary(Variable variable) const { return columns_[variable].isBinary; }
  double objectiveOf(const std::vector<double>& values) const;

  // In the CPLEX LP format, with the variables in their order. For a solver of ours there are no
  // comments, and minus the objective is minimised, as CBC's reports on a maximum mix their signs.
  enum class Reader : std::uint8_t { Person, Solver };
  std::string toLp(Reader reader) const;

 private:
  struct Column {
    std::string name;
    double gain = 0;
    bool isBinary = true;
  };
  struct Row {
    std::vector<Term> terms;
    Relation relation = Relation::AtMost;
    double limit = 0;
  };

  Variable add(Column column) {
    columns_.push_back(std::move(column));
    return static_cast<Variable>(columns_.size() - 1);
  }

  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::string comments_;
};

}  // namespace drsc::milp
