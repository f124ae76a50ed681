#include "runtime/trace/reader.h"

#include <fmt/core.h>
#include <llvm/Support/JSON.h>

#include <algorithm>

#include "runtime/model/fingerprint.h"
#include "runtime/trace/checksum.h"
#include "runtime/trace/field_reader.h"
#include "runtime/trace/json_depth.h"
#include "runtime/trace/quick_reader.h"
#include "runtime/trace/writer.h"

namespace drsc::trace {

template <class Problem>
class Reader<Problem>::Impl {
 public:
  Impl(const Problem& problem, LineSource lines)
      : problem_(problem),
        lines_(std::move(lines)),
        names_(problem),
        header_(readHeader(problem)),
        checksum_(problem, header_) {}

  const Header& header() const { return header_; }
  std::size_t line() const { return line_; }

  const Record& peek() {
    if (!next_) {
      readRecord(requireLine("the trace stops before its \"end\" record"));
      checksum_.add(*next_);
    }
    return *next_;
  }

  Record take() {
    peek();
    return *std::exchange(next_, std::nullopt);
  }

  void expect(const Record& wanted) {
    if (peek() != wanted) {
      throw Fault(line_, fmt::format("the run must go on with {}, but the trace has {}",
                                     toJson(problem_, wanted), toJson(problem_, *next_)));
    }
    next_.reset();
  }

  void finish() {
    if (checksum_.finish() != statedChecksum_) {
      throw Fault(line_, "the checksum does not match: the trace was changed after the run");
    }
    if (nextLine()) throw Fault(line_, "the trace goes on after its \"end\" record");
  }

 private:
  std::optional<std::string_view> nextLine() {
    while (const auto line = lines_()) {
      ++line_;
      if (line->starts_with('{') || line->find_first_not_of(" \t\r") != std::string_view::npos)
        return line;
    }
    return std::nullopt;
  }

  std::string_view requireLine(const char* ifMissing) {
    const auto line = nextLine();
    if (!line) throw Fault(std::max<std::size_t>(line_, 1), ifMissing);
    return *line;
  }

  void readRecord(std::string_view line) {
    constexpr auto kEnd = decltype(Record::event)::End;
    if (QuickReader(line, names_).read(next_.emplace()) && next_->event != kEnd) return;
    const llvm::json::Object object = parseObject(line);
    FieldReader fields(object, names_, line_);
    describe(next_.emplace(), fields);
    if (next_->event == kEnd) fields.field("checksum", statedChecksum_);
  }

  llvm::json::Object parseObject(std::string_view line) const {
    if (nestsTooDeep(line)) throw Fault(line_, "this line nests too deep to be a trace record");
    auto parsed = llvm::json::parse(line);
    if (!parsed) {
      throw Fault(line_, "this line is not JSON: " + llvm::toString(parsed.takeError()));
    }
    if (parsed->getAsObject() == nullptr) throw Fault(line_, "this line is not a JSON object");
    return std::move(*parsed->getAsObject());
  }

  Header readHeader(const Problem& problem) {
    const llvm::json::Object object = parseObject(requireLine("the trace is empty"));
    if (object.get("scenario") == nullptr) {
      throw Fault(line_, "this is not a trace's first line; 'drsc run --trace' writes a trace");
    }
    FieldReader fields(object, names_, line_);
    std::int64_t format = 0;
    fields.field("format", format);
    if (format != kFormat) {
      throw Fault(line_, fmt::format("the trace has format {}, and this drsc reads format {}",
                                     format, kFormat));
    }
    Header header;
    std::int64_t seed = 0;
    fields.field("kind", header.kind);
    fields.field("scenario", header.scenario);
    fields.field("scheduler", header.scheduler);
    fields.field("seed", seed);
    header.seed = static_cast<std::uint64_t>(seed);
    if (header.scenario != model::fingerprint(problem)) {
      throw Fault(line_,
                  "the trace was recorded from another scenario, or with another --set or "
                  "--without: the hashes differ");
    }
    if (header.kind != Problem::kKind) {
      throw Fault(line_, fmt::format("the trace is not of a {} problem", Problem::kKind));
    }
    return header;
  }

  const Problem& problem_;
  LineSource lines_;
  std::size_t line_ = 0;
  NameIndex<Problem> names_;
  Header header_;
  Checksum<Problem> checksum_;
  std::string statedChecksum_;
  std::optional<Record> next_;
};

template <class Problem>
Reader<Problem>::Reader(const Problem& problem, LineSource lines)
    : impl_(std::make_unique<Impl>(problem, std::move(lines))) {}
template <class Problem>
Reader<Problem>::~Reader() = default;

template <class Problem>
const Header& Reader<Problem>::header() const {
  return impl_->header();
}
template <class Problem>
auto Reader<Problem>::peek() -> const Record& {
  return impl_->peek();
}
template <class Problem>
auto Reader<Problem>::take() -> Record {
  return impl_->take();
}
template <class Problem>
void Reader<Problem>::expect(const Record& wanted) {
  impl_->expect(wanted);
}
template <class Problem>
std::size_t Reader<Problem>::line() const {
  return impl_->line();
}
template <class Problem>
void Reader<Problem>::finish() {
  impl_->finish();
}

template class Reader<model::FleetProblem>;
template class Reader<model::ProjectProblem>;
template class Reader<model::InvestmentProblem>;

}  // namespace drsc::trace
