#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// An integer program, apart from any solver.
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
  // It is then counted in solversGainUnit().
  enum class Reader : std::uint8_t { Person, Solver };
  std::string toLp(Reader reader) const;

  // The rest is in precision.cpp. A row is whole if its numbers are, and its variables are binary.
  double largestGain() const;
  // The objective is always a multiple of this. Zero if there is no such whole number.
  double gainStep() const;
  // It keeps the gains that a solver sees below a million or so.
  double solversGainUnit() const;
  // A model with no coefficient beyond `largest`, which has all the solutions of this one and
  // perhaps more. Nothing if a row with larger numbers is not a whole upper limit.
  std::optional<Model> relaxedTo(double largest) const;
  // Whether the values break a whole row. For each, `relaxed` gets a row that they break too, and
  // that every solution of this model meets.
  bool cutOffIfBroken(const std::vector<double>& values, Model& relaxed) const;
  // Adds a row that these values break, and that every better solution meets. It needs a
  // gainStep().
  void cutOffNoBetter(const std::vector<double>& values);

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

  bool isWhole(const Row& row) const;
  void requireRise(const std::vector<Term>& terms, double sign, const std::vector<double>& values);
  Variable add(Column column) {
    columns_.push_back(std::move(column));
    return static_cast<Variable>(columns_.size() - 1);
  }

  std::vector<Column> columns_;
  std::vector<Row> rows_;
  std::string comments_;
};

}  // namespace drsc::milp
