#include "runtime/trace/writer.h"

#include <llvm/Support/JSON.h>
#include <llvm/Support/raw_ostream.h>

#include "runtime/model/fingerprint.h"
#include "runtime/trace/checksum.h"

namespace drsc::trace {
namespace {

class FieldWriter {
 public:
  FieldWriter(const model::FleetProblem& problem, llvm::json::OStream& json)
      : names_(problem), json_(json) {}

  template <class Value>
  void field(llvm::StringRef key, const Value& value) {
    json_.attributeBegin(key);
    put(value);
    json_.attributeEnd();
  }
  template <class Value>
  void optional(llvm::StringRef key, const Value& value, const Value& absent) {
    if (value != absent) field(key, value);
  }

 private:
  void put(std::int64_t value) { json_.value(value); }
  void put(model::Point point) {
    json_.array([&] {
      json_.value(point.x);
      json_.value(point.y);
    });
  }
  void put(const std::vector<Visit>& visits) {
    json_.array([&] {
      for (const Visit& visit : visits) json_.object([&] { describeVisit(visit, *this); });
    });
  }
  template <class Named>
  void put(Named value) {
    json_.value(llvm::StringRef(names_(value)));
  }

  Names names_;
  llvm::json::OStream& json_;
};

void writeObject(const model::FleetProblem& problem, const Record& record,
                 const std::string& checksum, llvm::raw_ostream& out) {
  llvm::json::OStream json(out);
  FieldWriter fields(problem, json);
  json.object([&] {
    describeRecord(record, fields);
    if (!checksum.empty()) json.attribute("checksum", checksum);
  });
}

}  // namespace

Header headerFor(const model::FleetProblem& problem, std::string scheduler, std::uint64_t seed) {
  return {"fleet", model::fingerprint(problem), std::move(scheduler), seed};
}

std::string toJson(const model::FleetProblem& problem, const Record& record) {
  std::string text;
  llvm::raw_string_ostream out(text);
  writeObject(problem, record, "", out);
  return text;
}

Writer::Writer(const model::FleetProblem& problem, const Header& header, llvm::raw_ostream& out)
    : problem_(problem), out_(out), checksum_(std::make_unique<Checksum>(problem, header)) {
  llvm::json::OStream json(out);
  json.object([&] {
    json.attribute("format", kFormat);
    json.attribute("kind", header.kind);
    json.attribute("scenario", header.scenario);
    json.attribute("scheduler", header.scheduler);
    json.attribute("seed", header.seed);
  });
  out << '\n';
}

Writer::~Writer() = default;

void Writer::write(const Record& record) {
  checksum_->add(record);
  writeObject(problem_, record, record.event == Event::End ? checksum_->finish() : "", out_);
  out_ << '\n';
}

}  // namespace drsc::trace
