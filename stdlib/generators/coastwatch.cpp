#include "stdlib/generators/coastwatch.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>

#include "stdlib/generators/recipe.h"

namespace drsc::generators {

std::string coastwatchRecipe(bool withSlack) {
  llvm::SmallVector<llvm::StringRef> lines;
  llvm::StringRef(embedded::coastwatchRecipe()).split(lines, '\n');
  llvm::erase_if(lines, [&](llvm::StringRef line) {
    return !withSlack && line.split('=').first.trim() == "slack";
  });
  return llvm::join(lines, "\n");
}

}  // namespace drsc::generators
