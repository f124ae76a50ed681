#include "stdlib/modules/modules.h"

#include <array>

namespace drsc::embedded {
std::string_view coastwatchModule();
}  // namespace drsc::embedded

namespace drsc::modules {

std::span<const Module> all() {
  static const std::array kModules = {Module{"coastwatch", embedded::coastwatchModule()}};
  return kModules;
}

}  // namespace drsc::modules
