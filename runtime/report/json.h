#pragma once

#include <fmt/core.h>
#include <llvm/Support/JSON.h>

#include <optional>

#include "runtime/model/calendar.h"
#include "runtime/report/result.h"
#include "runtime/trace/json_depth.h"

// What the JSON of all kinds of problem has in common.
namespace drsc::report {

// Any bytes, such as a file's name, with what is not UTF-8 replaced.
inline std::string validUtf8(std::string_view text) {
  return llvm::json::isUTF8(text) ? std::string(text) : llvm::json::fixUTF8(text);
}

// Null for text that is damaged.
inline llvm::json::Value parseOrNull(std::string_view text) {
  if (trace::nestsTooDeep(text)) return nullptr;
  auto parsed = llvm::json::parse(text);
  if (parsed) return std::move(*parsed);
  llvm::consumeError(parsed.takeError());
  return nullptr;
}

inline void writeText(llvm::json::OStream& json, llvm::StringRef key, std::string_view text) {
  json.attribute(key, validUtf8(text));
}

// In the fewest digits that read back the same, or null.
inline void writeReal(llvm::json::OStream& json, llvm::StringRef key, std::optional<double> value) {
  json.attributeBegin(key);
  json.rawValue(value ? fmt::format("{}", *value) : "null");
  json.attributeEnd();
}

inline void writeWhole(llvm::json::OStream& json, llvm::StringRef key,
                       std::optional<std::int64_t> value) {
  json.attribute(key, value ? llvm::json::Value(*value) : nullptr);
}

inline void writeOpening(llvm::json::OStream& json, llvm::StringRef kind, const RunLabel& label,
                         llvm::StringRef status) {
  json.attribute("format", 1);
  json.attribute("kind", kind);
  json.attribute("scheduler", llvm::StringRef(label.scheduler));
  json.attribute("seed", label.seed);
  json.attribute("status", status);
}

// Nothing without an epoch.
inline void writeCalendar(llvm::json::OStream& json, const model::Calendar& calendar) {
  if (!calendar.epoch) return;
  json.attribute("epoch", model::isoDate(*calendar.epoch));
  json.attribute("unit", llvm::StringRef(wordFor(calendar.unit)));
}

// An array with an object for each item.
template <class Items, class Write>
void writeList(llvm::json::OStream& json, llvm::StringRef key, const Items& items, Write write) {
  json.attributeArray(key, [&] {
    for (const auto& item : items) json.object([&] { write(item); });
  });
}

}  // namespace drsc::report
