#include "tests/support/short_forms.h"

#include <fmt/core.h>
#include <llvm/ADT/StringRef.h>

#include <map>
#include <vector>

#include "tests/support/speaker.h"

namespace drsc::test {
namespace {

// The plain text has '@' where a copy's suffix goes.
class FleetInTwoTexts {
 public:
  explicit FleetInTwoTexts(std::uint64_t seed) : say_(seed) {}

  TwoTexts write() {
    if (random_.chance(0.3)) say_.variant.without.emplace_back("north");
    const std::int64_t work = random_.between(0, 90);
    TwoTexts declarations = {.brief = "space plane base north (0, 9) base south (0, 0)\n"};
    declarations.plain = declarations.brief;
    add(declarations, "capability job (van) work {0} travel north south {0}\n", say_.duration(work),
        work);
    const Group vans = resources("resource", "v");
    declarations.brief += vans.brief;
    for (const auto& [name, line] : vans.lines) declarations.plain += withSuffix(line, "");

    start_ = random_.between(-50, 50);
    TwoTexts events = {
        .brief = fmt::format("problem ({}, {})\n", say_.time(start_), say_.time(9000)),
        .plain = fmt::format("problem ({}, 9000)\n", start_)};
    for (block_ = 0; block_ < 3; ++block_) writeBlock(events, block_ == 0 ? vans : Group());
    return say_.finish(declarations, events);
  }

 private:
  struct Group {
    std::string brief;
    std::vector<std::string> names;
    std::map<std::string, std::string> lines;  // of those that the variant keeps
  };
  struct Event {
    std::int64_t time;
    std::string plain;
  };

  static void add(TwoTexts& texts, const char* form, const std::string& brief, std::int64_t plain) {
    texts.brief += fmt::format(fmt::runtime(form), brief);
    texts.plain += fmt::format(fmt::runtime(form), plain);
  }

  static std::string withSuffix(const std::string& text, const std::string& suffix) {
    std::string result;
    for (const char c : text) result += c == '@' ? suffix : std::string(1, c);
    return result;
  }

  Group resources(const char* keyword, const std::string& stem) {
    const std::string base = random_.pick<std::string>({"north", "south"});
    const std::int64_t count = random_.between(-1, 3);
    Group group = {fmt::format("{} van {} {} {}{} stationed\n", keyword, stem, base, say_.number(2),
                               count < 0 ? "" : " count " + say_.number(count))};
    if (count < 0) group.names.push_back(stem);
    for (std::int64_t i = 1; i <= count; ++i) group.names.push_back(fmt::format("{}-{}", stem, i));
    std::vector<std::string>& without = say_.variant.without;
    if (base == "north" && !without.empty() && without[0] == base) return group;
    for (const std::string& name : group.names) {
      if (stem == "v" && random_.chance(0.2)) {
        without.push_back(name);
      } else {
        group.lines[name] = fmt::format("{} van {}@ {} 2 stationed\n", keyword, name, base);
      }
    }
    return group;
  }

  TwoTexts mission(const std::string& name, std::int64_t created) {
    TwoTexts texts;
    const auto words = [&](const std::string& text) {
      texts.brief += withSuffix(text, "");
      texts.plain += text;
    };
    const auto duration = [&](const char* form, std::int64_t value) {
      add(texts, form, say_.duration(value), value);
    };
    words(fmt::format("mission {}@ ", name));
    add(texts, "{} {{\n", say_.number(3), 3);
    const std::int64_t offset = random_.between(0, 99);
    const std::int64_t from = random_.between(40, 200);
    add(texts, "{} task ", say_.time(offset, created), offset);
    add(texts, "({}, ", say_.time(from, created + offset), from);
    add(texts, "{}) ", say_.time(from + 75, created + offset), from + 75);
    words(fmt::format("job {}a@ at south ", name));
    duration("work (van {}) {{\n", random_.between(0, 75));
    add(texts, "{} task ", say_.percent(40), 40);
    texts.plain.insert(texts.plain.size() - 6, "%");
    duration("(0, {}) ", random_.between(0, 3000));
    words(fmt::format("job {0}s@ 50% change-duration {0}a@ 10% }}\n", name));
    add(texts, "{} task ", say_.time(offset, created), offset);
    texts.plain += "(0, inf) ";
    words(fmt::format("job {0}b@ after ({0}a@)\n", name));
    add(texts, "{} ", say_.time(offset + 5, created), offset + 5);
    words(fmt::format("delay-task {}a@ ", name));
    duration("{}\n", random_.between(-30, 30));
    words(fmt::format("}} {{ precedence {0}@ {0}b@ ", name));
    duration("{} }}\n", random_.between(0, 60));
    return texts;
  }

  void writeBlock(TwoTexts& texts, const Group& vans) {
    std::string brief;
    std::vector<Event> events;
    const auto at = [&](std::int64_t time) {
      return time == start_ && random_.chance(0.5) ? "" : say_.time(time) + " ";
    };
    const auto breakDown = [&](const Group& group, std::int64_t time, const char* suffix) {
      if (group.names.empty()) return;
      const std::string& name = random_.pick(group.names);
      brief += fmt::format("{}disable-resource {} {}\n", at(time), name, say_.duration(15));
      if (group.lines.contains(name))
        events.push_back({time, fmt::format("disable-resource {}{} 15\n", name, suffix)});
    };
    const std::int64_t time = random_.chance(0.3) ? start_ : random_.between(start_, 900);
    const std::string name = fmt::format("m{}", block_);
    const TwoTexts written = mission(name, time);
    brief += fmt::format("{}remove-mission {}\n", at(time + 7), name);
    events.push_back({time + 7, fmt::format("remove-mission {}@\n", name)});
    brief += at(time) + written.brief;
    events.push_back({time, written.plain});
    const Group added = resources("add-resource", fmt::format("x{}", block_));
    brief += at(time) + added.brief;
    for (const auto& [each, line] : added.lines) events.push_back({time, line});
    breakDown(added, time + 3, "@");
    breakDown(vans, time, "");

    const std::int64_t copies = random_.between(-1, 4);
    const std::int64_t period = random_.between(15, 1500);
    texts.brief += copies < 0 ? brief
                              : fmt::format("repeat {} every {} {{\n{}}}\n", say_.number(copies),
                                            say_.duration(period), brief);
    for (std::int64_t copy = 1; copy <= std::abs(copies); ++copy) {
      for (const Event& event : events) {
        texts.plain +=
            fmt::format("{} {}", event.time + (copy - 1) * period,
                        withSuffix(event.plain, copies < 0 ? "" : fmt::format("-{}", copy)));
      }
    }
  }

  Speaker say_;
  Random& random_ = say_.random;
  std::int64_t start_ = 0;
  int block_ = 0;
};

}  // namespace

TwoTexts makeFleetInTwoTexts(std::uint64_t seed) { return FleetInTwoTexts(seed).write(); }

TwoTexts makeProjectInTwoTexts(std::uint64_t seed) {
  Speaker say(seed);
  TwoTexts rest;
  // A capital and its number stand for a time, a duration or a plain number of about that size.
  for (llvm::StringRef form =
           "project (T0, T9000) activity a D40 uses (crew N1) release T100 deadline T5000\n"
           "activity b D40 precedence a.end b (D0, D900) job j (a b) spans (T0, T8000)\n"
           "change-capacity crew N1 (T10, T700) T30 delay-task a D20 T50 change-duration b D5\n"
           "T70 activity c D10 release T200 T90 precedence b c D0\n";
       !form.empty();) {
    const char letter = form.front();
    form = form.drop_front();
    std::int64_t value = 0;
    if (letter < 'A' || letter > 'Z' || form.consumeInteger(10, value)) {
      rest.brief += letter;
      rest.plain += letter;
      continue;
    }
    value += say.random.between(0, 9);
    rest.brief += letter == 'T'   ? say.time(value)
                  : letter == 'D' ? say.duration(value)
                                  : say.number(value);
    rest.plain += std::to_string(value);
  }
  return say.finish({.brief = "pool crew " + say.number(20) + "\n", .plain = "pool crew 20\n"},
                    rest);
}

}  // namespace drsc::test
