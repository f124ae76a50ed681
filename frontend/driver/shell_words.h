// Splits a shell command into its words, as far as that can be done without running anything.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace drsc::driver {

// The variables that a command sets, in front of those of the environment.
class ShellVariables {
 public:
  std::string operator[](const std::string& name) const;
  void set(const std::string& name, std::string value) { values_[name] = std::move(value); }

 private:
  std::map<std::string, std::string> values_;
};

// Takes the first simple command off `text`, up to a mark such as ; && | or a bracket. Quotes, ~
// and variables are resolved. Assignments go to `variables`, and what follows a > is left out.
std::vector<std::string> takeShellCommand(std::string_view& text, ShellVariables& variables);

}  // namespace drsc::driver
