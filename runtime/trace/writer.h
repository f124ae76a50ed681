#pragma once

#include <memory>
#include <string>

#include "runtime/trace/record.h"

namespace llvm {
class raw_ostream;
}

namespace drsc::trace {

class Checksum;

Header headerFor(const model::FleetProblem& problem, std::string scheduler, std::uint64_t seed);

// A record as its line of JSON, without the line's end.
std::string toJson(const model::FleetProblem& problem, const Record& record);

// Writes a trace as JSON Lines.
class Writer final : public Sink {
 public:
  Writer(const model::FleetProblem& problem, const Header& header, llvm::raw_ostream& out);
  ~Writer() override;

  void write(const Record& record) override;

 private:
  const model::FleetProblem& problem_;
  llvm::raw_ostream& out_;
  std::unique_ptr<Checksum> checksum_;
};

}  // namespace drsc::trace
