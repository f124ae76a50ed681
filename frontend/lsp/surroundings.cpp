#include "frontend/lsp/surroundings.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringRef.h>

#include "frontend/diagnostics/spelling.h"
#include "frontend/syntax/lexemes.h"
#include "frontend/syntax/names.h"

namespace drsc::lsp {
namespace {

using syntax::Lexeme;
using Body = Surroundings::Body;

struct Frame {
  Body body = Body::Declarations;
  std::string owner;
  std::vector<std::string> siblings;
};

class Walker {
 public:
  explicit Walker(std::string_view text) : text_(text) {}

  void take(const Lexeme& lexeme) {
    const std::string word = llvm::StringRef(lexeme.in(text_)).lower();
    if (std::exchange(line_, lexeme.line) != lexeme.line) isLineFresh = true;
    if (word == "{" || word == "}") {
      word == "{" ? open() : close();
      words.clear();
      isLineFresh = true;
      hasTime = isInBrackets = false;
      return;
    }
    justClosed_.reset();
    if (isLineFresh && !isInBrackets && (lexeme.kind == Lexeme::Kind::Number || word == "%")) {
      hasTime = true;
      return;
    }
    const bool isOpener = lexeme.kind == Lexeme::Kind::Keyword && syntax::formOf(word) &&
                          (isLineFresh || word == "task" || word == "mission" ||
                           word == "precedence" || word == "problem");
    isLineFresh = hasTime = false;
    if (isOpener) begin(word);
    if (word == ")" && std::exchange(isInBrackets, false)) {
      words.emplace_back("()");
    } else if (word == "(") {
      isInBrackets = true;
    } else if (!isInBrackets && word != "%") {
      // A task without a window gets one, so that its words are counted alike.
      if (words.size() == 1 && words[0] == "task") words.emplace_back("()");
      words.push_back(word);
      noteName(lexeme);
    }
  }

  bool isInRepeat() const { return frames.size() > 1 && frames[1].body == Body::RegularEvents; }

  std::vector<Frame> frames = {Frame()};
  std::vector<std::string> words;
  bool isInBrackets = false;
  bool isLineFresh = true;
  bool hasTime = false;

 private:
  void begin(const std::string& opener) {
    words.clear();
    isInBrackets = false;
    name_.clear();
    if (opener == "mission") frames.resize(isInRepeat() ? 2 : 1);
    if (opener == "problem") frames = {{Body::RegularEvents}};
    if (opener == "project") frames = {{Body::Project}};
    if (opener == "investment") frames = {{Body::Investment}};
  }

  void noteName(const Lexeme& lexeme) {
    const bool isTask = words.size() == 4 && words[0] == "task";
    if (!isTask && (words.size() != 2 || words[0] != "mission")) return;
    name_ = syntax::readName(lexeme.in(text_), lexeme.kind == Lexeme::Kind::QuotedName).text;
    if (isTask) frames.back().siblings.push_back(name_);
  }

  void open() {
    if (!words.empty() && words[0] == "repeat") {
      frames = {frames.front(), {Body::RegularEvents}};
    } else if (justClosed_) {
      if (justClosed_->body == Body::Mission) justClosed_->siblings.push_back(justClosed_->owner);
      justClosed_->body = Body::Precedences;
      frames.push_back(*std::exchange(justClosed_, std::nullopt));
    } else {
      frames.push_back(
          {frames.size() == (isInRepeat() ? 2 : 1) ? Body::Mission : Body::Task, name_});
    }
  }

  void close() {
    if (frames.size() == 1) return;
    justClosed_ = std::move(frames.back());
    frames.pop_back();
  }

  std::string_view text_;
  std::uint32_t line_ = 0;
  std::string name_;
  std::optional<Frame> justClosed_;
};

}  // namespace

Surroundings::Surroundings(std::string_view text, std::size_t offset) : wordStart(offset) {
  text = text.substr(0, offset);
  std::vector<Lexeme> lexemes = syntax::scan(text);
  if (!lexemes.empty() && lexemes.back().end == offset &&
      lexemes.back().kind != Lexeme::Kind::Mark) {
    wordStart = lexemes.back().begin;
    lexemes.pop_back();
  }
  const llvm::StringRef gap =
      llvm::StringRef(text).slice(lexemes.empty() ? 0 : lexemes.back().end, wordStart);
  isInComment = gap.substr(gap.rfind('\n') + 1).find_first_of("#/") != llvm::StringRef::npos;

  Walker walker(text);
  for (const Lexeme& lexeme : lexemes) walker.take(lexeme);
  isInRepeat = walker.isInRepeat();
  body = walker.frames.back().body;
  owner = std::move(walker.frames.back().owner);
  siblings = std::move(walker.frames.back().siblings);
  words = std::move(walker.words);
  isInBrackets = walker.isInBrackets;
  hasTime = walker.hasTime && !gap.contains('\n');
  isOnNewLine = !isInBrackets && (walker.isLineFresh || gap.contains('\n'));
}

std::string lineAround(std::string_view text, std::size_t offset) {
  const llvm::StringRef all = text;
  const llvm::StringRef line = all.slice(all.rfind('\n', offset) + 1, all.find('\n', offset));
  return diagnostics::printable(line.trim().take_front(200));
}

}  // namespace drsc::lsp
