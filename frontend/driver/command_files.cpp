#include "frontend/driver/command_files.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/MemoryBuffer.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/Regex.h>

#include <filesystem>
#include <set>

#include "frontend/driver/shell_words.h"
#include "frontend/source/files.h"

namespace drsc::driver {
namespace {

using llvm::StringRef;
using Folders = std::vector<std::filesystem::path>;

constexpr std::size_t kLargestScript = std::size_t{1} << 20U;
constexpr int kDeepestScript = 20;

std::string startOfFile(const std::string& path, std::size_t size) {
  std::error_code error;
  size = std::min<std::size_t>(size, std::filesystem::file_size(path, error));
  const auto bytes = llvm::MemoryBuffer::getFileSlice(path, size, 0, /*IsVolatile=*/true);
  return bytes ? (*bytes)->getBuffer().str() : "";
}

bool looksLikeProgram(const std::string& path) {
  static const llvm::Regex kEnding(
      R"(\.(pyz?|(ba)?sh|[cm]?js|ts|jl|r|rb|pl|php|lua|jar|java|class|go|dll|exe|so)$)",
      llvm::Regex::IgnoreCase);
  const std::string start = startOfFile(path, 4);
  return kEnding.match(path) || start.starts_with("#!") || start == "\177ELF";
}

bool isInterpreter(StringRef word) {
  static const llvm::Regex kName(
      R"(^((python|pypy|lua)[0-9.]*|(ba|da|z)?sh|node|ruby|perl|php|julia|Rscript|source|\.)$)");
  return kName.match(llvm::sys::path::filename(word));
}

bool belongsToSystem(const std::string& path) {
  static const llvm::Regex kFolder("^(/usr)?/(s?bin|lib|libexec|share)/");
  return isInterpreter(path) || kFolder.match(source::identityOf(path));
}

// Empty if there is none.
std::string findFileIn(const Folders& folders, const std::string& name) {
  for (const std::filesystem::path& folder : folders) {
    std::string path = folder / name;
    if (llvm::sys::fs::is_regular_file(path)) return path;
  }
  return "";
}

class FileFinder {
 public:
  // `script` is the file that the text is from, if any.
  void readShell(std::string_view text, const std::string& script) {
    const Folders outer = folders_;
    const ShellVariables outerVariables = variables_;
    if (++depth_ < kDeepestScript) {
      while (!text.empty()) readCommand(takeShellCommand(text, variables_), script);
    }
    --depth_;
    folders_ = outer;
    variables_ = outerVariables;
  }

  CommandFiles finish() {
    // An interpreter differs between a cluster's nodes, and changes with each update of the system.
    if (!llvm::all_of(found_.programs, belongsToSystem))
      std::erase_if(found_.programs, belongsToSystem);
    std::erase_if(found_.others, [&](const std::string& path) {
      return seen_.contains(source::identityOf(path));
    });
    return std::move(found_);
  }

 private:
  void readCommand(const std::vector<std::string>& words, const std::string& script) {
    bool awaitsScript = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
      const std::string& word = words[i];
      const StringRef before = i == 0 ? "" : StringRef(words[i - 1]);
      if (before == "cd") {
        folders_.insert(folders_.begin(), folders_.front() / word);
      } else if (awaitsScript && before == "-m") {
        addModule(word, folders_.front());
        awaitsScript = false;
      } else if (readWord(word, i == 0 || awaitsScript, script)) {
        awaitsScript = isInterpreter(word);
      } else if (isInterpreter(word)) {
        awaitsScript = true;
      } else if (StringRef(word).find_first_of(" ;") != StringRef::npos) {  // as after sh -c
        readShell(word, script);
        readPython(word, folders_.front());
      } else {  // as in --model=a.py, or a.jar:b.jar
        llvm::SmallVector<StringRef> parts;
        llvm::SplitString(word, parts, "=:");
        for (const StringRef part : parts) readWord(part.str(), false, script);
      }
    }
  }

  // Returns whether it names a file.
  bool readWord(const std::string& word, bool isRun, const std::string& script) {
    const bool hasFolder = StringRef(word).contains('/');
    const std::string onPath = hasFolder ? "" : findFileIn(foldersIn("PATH"), word);
    if (!onPath.empty()) addProgram(onPath);
    std::string path = findFileIn(folders_, word);
    if (path.empty() && isRun) path = findFileIn(folders_, word + "/__main__.py");
    // A script's ways to name its own folder are too many to follow.
    if (path.empty() && !script.empty()) {
      path = findFileIn({std::filesystem::path(script).parent_path()},
                        llvm::sys::path::filename(word).str());
    }
    if (path.empty()) return !onPath.empty();
    if ((isRun && onPath.empty()) || looksLikeProgram(path) ||
        (hasFolder && llvm::sys::fs::can_execute(path))) {
      addProgram(path);
    } else if (script.empty() && !llvm::is_contained(found_.others, path)) {
      found_.others.push_back(path);
    }
    return true;
  }

  void addProgram(const std::string& path) {
    const std::string identity = source::identityOf(path);
    if (!seen_.insert(identity).second) return;
    found_.programs.push_back(path);
    if (belongsToSystem(path)) return;
    const std::string text = startOfFile(path, kLargestScript);
    if (StringRef(text).contains('\0')) return;
    readPython(text, std::filesystem::path(identity).parent_path());
    const StringRef firstLine = StringRef(text).split('\n').first;
    if (text.starts_with("#!") ? firstLine.contains("sh")
                               : path.ends_with("sh") || !llvm::sys::path::has_extension(path))
      readShell(text, identity);
  }

  void readPython(StringRef text, const std::filesystem::path& folder) {
    static const llvm::Regex kImport(R"((^|[;:])[[:blank:]]*(from +([[:alnum:]_.]+) +)?import +)"
                                     "([(]([^)]|\n)*|[[:alnum:]_., *]+)",
                                     llvm::Regex::Newline);
    llvm::SmallVector<StringRef> match;
    while (kImport.match(text, &match)) {
      text = text.drop_front(match[0].end() - text.begin());
      const std::string package = match[3].str();
      llvm::SmallVector<StringRef> names;
      llvm::SplitString(match[4], names, "(, \r\n");
      for (const StringRef name : names) {
        addModule(package + (package.empty() || package.ends_with('.') ? "" : ".") + name.str(),
                  folder);
      }
    }
  }

  // With the packages that hold it. Its importer is in `folder`.
  void addModule(StringRef name, std::filesystem::path folder) {
    for (bool isFirst = true; name.consume_front("."); isFirst = false) {
      if (!isFirst) folder /= "..";
    }
    Folders roots = foldersIn("PYTHONPATH");
    roots.insert(roots.begin(), folder);
    // From within a package, full names count from the folder above it.
    for (int i = 0; i < kDeepestScript && !findFileIn({folder}, "__init__.py").empty(); ++i)
      roots.push_back(folder /= "..");
    std::string stem;
    for (const StringRef part : llvm::split(name, '.')) {
      stem += (stem.empty() ? "" : "/") + part.str();
      for (const char* ending : {".py", "/__init__.py", "/__main__.py"}) {
        if (const std::string path = findFileIn(roots, stem + ending); !path.empty())
          addProgram(path);
      }
    }
  }

  Folders foldersIn(const std::string& variable) const {
    Folders folders;
    const std::string value = variables_[variable];
    if (value.empty()) return folders;
    for (const StringRef part : llvm::split(value, ':'))
      folders.push_back(folders_.front() / part.str());
    return folders;
  }

  ShellVariables variables_;
  Folders folders_ = {""};  // where the command has been, the latest first
  std::set<std::string> seen_;
  CommandFiles found_;
  int depth_ = 0;
};

}  // namespace

CommandFiles filesOfCommand(const std::string& shellCommand) {
  FileFinder finder;
  finder.readShell(shellCommand, "");
  return finder.finish();
}

}  // namespace drsc::driver
