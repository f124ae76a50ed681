#include "frontend/driver/shell_words.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

#include <cstdlib>
#include <utility>

namespace drsc::driver {
namespace {

constexpr llvm::StringRef kEndsCommand = ";&|()`\n";
constexpr llvm::StringRef kEndsWord = ";&|()`\n<> \t\r";
constexpr std::size_t kLongestValue = 65536;  // as a script may double one on each line

bool isInVariableName(char c) { return llvm::isAlnum(c) || c == '_'; }

// After the dollar sign.
std::string takeVariable(llvm::StringRef& text, const ShellVariables& variables) {
  const bool hasBraces = text.consume_front("{");
  const llvm::StringRef name = text.take_while(isInVariableName);
  text = text.drop_front(name.size());
  std::string value = variables[name.str()];
  if (!hasBraces) return value;
  auto [fallback, rest] = text.split('}');
  text = rest;
  const bool hasFallback = fallback.consume_front(":-") || fallback.consume_front("-");
  return value.empty() && hasFallback ? fallback.str() : value;
}

std::string takeShellWord(llvm::StringRef& text, const ShellVariables& variables) {
  std::string word;
  char quote = 0;
  while (!text.empty() && (quote != 0 || !kEndsWord.contains(text.front()))) {
    const char c = text.front();
    text = text.drop_front();
    if (c == quote) {
      quote = 0;
    } else if (quote == 0 && (c == '\'' || c == '"')) {
      quote = c;
    } else if (quote != '\'' && c == '\\') {
      if (!text.consume_front("\n")) {
        word += text.take_front();
        text = text.substr(1);
      }
    } else if (quote != '\'' && c == '$') {
      word += takeVariable(text, variables);
    } else if (quote == 0 && c == '~' &&
               (word.empty() || word.back() == '=' || word.back() == ':')) {
      word += variables["HOME"];
    } else {
      word += c;
    }
  }
  return word;
}

}  // namespace

std::string ShellVariables::operator[](const std::string& name) const {
  if (const auto found = values_.find(name); found != values_.end()) return found->second;
  const char* value = std::getenv(name.c_str());  // NOLINT(concurrency-mt-unsafe)
  return value == nullptr ? "" : value;
}

std::vector<std::string> takeShellCommand(std::string_view& text, ShellVariables& variables) {
  std::vector<std::string> words;
  llvm::StringRef rest = text;
  bool isOutput = false;
  while (!(rest = rest.ltrim(" \t\r<")).empty() && !kEndsCommand.contains(rest.front())) {
    if (rest.front() == '#') {
      rest = rest.substr(rest.find('\n'));
    } else if (rest.consume_front(">&") || rest.consume_front(">")) {
      isOutput = true;
    } else {
      std::string word = takeShellWord(rest, variables);
      if (std::exchange(isOutput, false) || word.empty()) continue;
      const auto [name, value] = llvm::StringRef(word).split('=');
      const bool isAssignment = name.size() < word.size() && llvm::all_of(name, isInVariableName);
      if (isAssignment) variables.set(name.str(), value.take_front(kLongestValue).str());
      if (!isAssignment || !words.empty()) words.push_back(std::move(word));
    }
  }
  text = rest.substr(1);
  return words;
}

}  // namespace drsc::driver
