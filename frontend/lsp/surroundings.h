#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// Tells completion which statement and which body a cursor is in.
namespace drsc::lsp {

// What is around a cursor, read from the tokens alone, since text that is being typed seldom
// parses.
struct Surroundings {
  enum class Body : std::uint8_t {
    Declarations,
    RegularEvents,
    Mission,
    Task,
    Precedences,
    Project,
    Investment
  };

  Surroundings(std::string_view text, std::size_t offset);

  bool isInComment = false;
  bool isInRepeat = false;
  Body body = Body::Declarations;
  std::string owner;                  // the mission or task that the body belongs to
  std::vector<std::string> siblings;  // the tasks that the body has created so far

  // The statement so far, in lower case, without its time and the word being typed. What is in
  // closed brackets counts as one word, "()".
  std::vector<std::string> words;
  bool isInBrackets = false;
  bool isOnNewLine = false;   // so a new statement may begin
  bool hasTime = false;       // and it has begun with one
  std::size_t wordStart = 0;  // of the word being typed
};

// The line that holds `offset`, fit to be shown.
std::string lineAround(std::string_view text, std::size_t offset);

}  // namespace drsc::lsp
