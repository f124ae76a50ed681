#include "runtime/trace/reader.h"

#include <fmt/core.h>
#include <llvm/ADT/StringMap.h>
#include <llvm/Support/JSON.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "runtime/model/fingerprint.h"
#include "runtime/trace/checksum.h"
#include "runtime/trace/json_depth.h"

namespace drsc::trace {
namespace {

namespace json = llvm::json;

// Keeps arithmetic on a forged time from overflowing.
constexpr std::int64_t kLargestTime = 2 * kTooLong;

template <class Key, class Value>
llvm::StringMap<Key> indexNames(const Table<Key, Value>& table) {
  llvm::StringMap<Key> index;
  for (const Key id : table.ids()) index.try_emplace(table[id].name, id);
  return index;
}

using NameIndex = std::tuple<llvm::StringMap<model::TaskId>, llvm::StringMap<model::MissionId>,
                             llvm::StringMap<model::ResourceId>, llvm::StringMap<model::PlaceId>>;

class FieldReader {
 public:
  FieldReader(const json::Object& object, const NameIndex& names, std::size_t line)
      : object_(object), names_(names), line_(line) {}

  template <class Value>
  void field(std::string_view key, Value& value) {
    key_ = key;
    const json::Value* found = object_.get(key);
    if (found == nullptr) fail("is missing");
    get(*found, value);
  }
  template <class Value>
  void optional(std::string_view key, Value& value, const Value& absent) {
    const json::Value* found = object_.get(key);
    value = absent;
    if (found != nullptr && found->kind() != json::Value::Null) field(key, value);
  }

 private:
  [[noreturn]] void fail(std::string_view problem) const {
    throw Fault(line_, fmt::format("the field \"{}\" {}", key_, problem));
  }

  llvm::StringRef text(const json::Value& from) const {
    const auto found = from.getAsString();
    if (!found) fail("must be a string");
    return *found;
  }

  template <class Enum, std::size_t Size>
  void getWord(const json::Value& from, const std::array<std::string_view, Size>& words,
               Enum& to) const {
    const auto* found = std::find(words.begin(), words.end(), std::string_view(text(from)));
    if (found == words.end()) fail("holds an unknown word");
    to = static_cast<Enum>(found - words.begin());
  }

  void get(const json::Value& from, Event& to) const { getWord(from, kEventWords, to); }
  void get(const json::Value& from, Cause& to) const { getWord(from, kCauseWords, to); }
  void get(const json::Value& from, std::string& to) const { to = text(from).str(); }

  void get(const json::Value& from, std::int64_t& to) const {
    const auto found = from.getAsInteger();
    if (!found) fail("must be a whole number");
    to = *found;
    const bool isTime = key_ != "objective" && key_ != "seed";
    if (isTime && (to < -kLargestTime || to > kLargestTime)) fail("is out of range");
  }

  void get(const json::Value& from, model::Point& to) const {
    const json::Array* pair = from.getAsArray();
    if (pair == nullptr || pair->size() != 2) fail("must be a pair of numbers");
    to = {(*pair)[0].getAsNumber().getValueOr(NAN), (*pair)[1].getAsNumber().getValueOr(NAN)};
    if (!std::isfinite(to.x) || !std::isfinite(to.y)) fail("must be a pair of numbers");
  }

  void get(const json::Value& from, std::vector<Visit>& to) const {
    const json::Array* visits = from.getAsArray();
    if (visits == nullptr) fail("must be a list of objects");
    for (const json::Value& visit : *visits) {
      if (visit.getAsObject() == nullptr) fail("must be a list of objects");
      FieldReader fields(*visit.getAsObject(), names_, line_);
      describeVisit(to.emplace_back(), fields);
    }
  }

  template <class Tag>
  void get(const json::Value& from, Id<Tag>& to) const {
    to = std::get<llvm::StringMap<Id<Tag>>>(names_).lookup(text(from));
    if (!to) fail("holds a name that the scenario does not have");
  }

  const json::Object& object_;
  const NameIndex& names_;
  std::size_t line_;
  std::string_view key_;
};

}  // namespace

class Reader::Impl {
 public:
  Impl(const model::FleetProblem& problem, LineSource lines)
      : lines_(std::move(lines)),
        names_(indexNames(problem.tasks), indexNames(problem.missions),
               indexNames(problem.resources), indexNames(problem.declarations.places)),
        header_(readHeader(problem)),
        checksum_(problem, header_) {}

  const Header& header() const { return header_; }
  std::size_t line() const { return line_; }

  const Record& peek() {
    if (!next_) {
      const json::Object object = readObject("the trace stops before its \"end\" record");
      FieldReader fields(object, names_, line_);
      describeRecord(next_.emplace(), fields);
      if (next_->event == Event::End) fields.field("checksum", statedChecksum_);
      checksum_.add(*next_);
    }
    return *next_;
  }

  Record take() {
    peek();
    return *std::exchange(next_, std::nullopt);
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
      if (line->find_first_not_of(" \t\r") != std::string_view::npos) return line;
    }
    return std::nullopt;
  }

  json::Object readObject(const char* ifMissing) {
    const auto line = nextLine();
    if (!line) throw Fault(std::max<std::size_t>(line_, 1), ifMissing);
    if (nestsTooDeep(*line)) throw Fault(line_, "this line nests too deep to be a trace record");
    auto parsed = json::parse(*line);
    if (!parsed) {
      throw Fault(line_, "this line is not JSON: " + llvm::toString(parsed.takeError()));
    }
    if (parsed->getAsObject() == nullptr) throw Fault(line_, "this line is not a JSON object");
    return std::move(*parsed->getAsObject());
  }

  Header readHeader(const model::FleetProblem& problem) {
    const json::Object object = readObject("the trace is empty");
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
      throw Fault(line_, "the trace was recorded from another scenario: the hashes differ");
    }
    return header;
  }

  LineSource lines_;
  std::size_t line_ = 0;
  NameIndex names_;
  Header header_;
  Checksum checksum_;
  std::string statedChecksum_;
  std::optional<Record> next_;
};

Reader::Reader(const model::FleetProblem& problem, LineSource lines)
    : impl_(std::make_unique<Impl>(problem, std::move(lines))) {}
Reader::~Reader() = default;

const Header& Reader::header() const { return impl_->header(); }
const Record& Reader::peek() { return impl_->peek(); }
Record Reader::take() { return impl_->take(); }
std::size_t Reader::line() const { return impl_->line(); }
void Reader::finish() { impl_->finish(); }

}  // namespace drsc::trace
