#pragma once

#include <string>
#include <vector>

// A "what if": how a scenario or a recipe is to differ from its text.
namespace drsc::model {

struct Variant {
  struct Setting {
    std::string name;   // of a `let`
    std::string value;  // as it would be written there: "3", "90min" or "25%"
    bool operator==(const Setting&) const = default;
  };

  std::vector<Setting> set;
  std::vector<std::string> without;  // resources, and bases whose resources go

  bool operator==(const Variant&) const = default;
};

}  // namespace drsc::model
