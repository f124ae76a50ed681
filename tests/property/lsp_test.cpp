// Every request at every position of every example and conformance case. Under sanitizers this
// also finds a read out of bounds that happens not to crash.
#include <llvm/ADT/ScopeExit.h>
#include <llvm/Support/FileSystem.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/MemoryBuffer.h>

#include <catch2/catch.hpp>
#include <cstdlib>
#include <filesystem>
#include <map>
#include <sstream>

#include "frontend/lsp/protocol.h"
#include "frontend/lsp/server.h"
#include "frontend/lsp/transport.h"
#include "frontend/source/encoding.h"
#include "runtime/report/json.h"

namespace drsc {
namespace {

using Cursor = std::pair<std::int64_t, std::int64_t>;  // line and UTF-16 column

std::vector<Cursor> cursorsIn(std::string_view text) {
  std::vector<Cursor> cursors = {{0, 0}};
  for (std::size_t offset = 0; offset < text.size();) {
    const auto [line, column] = cursors.back();
    const char32_t c = source::takeCodePoint(text, offset);
    cursors.push_back(c == '\n' ? Cursor(line + 1, 0)
                                : Cursor(line, column + (c > 0xFFFF ? 2 : 1)));
  }
  return cursors;
}

Cursor endOfRange(const llvm::json::Value& range, llvm::StringRef end) {
  const llvm::json::Object& position = lsp::objectAt(*range.getAsObject(), end);
  return {*position.getInteger("line"), *position.getInteger("character")};
}

// One document in a server of its own. All requests are written before it answers any.
class EditorSession {
 public:
  struct Request {
    std::string_view method;
    Cursor cursor;
    std::string reply;
  };

  EditorSession(const std::string& path, const std::string& text) : uri_(lsp::uriOf(path)) {
    send(R"({"id":-1,"method":"initialize"})");
    send(fmt::format(
        R"({{"method":"textDocument/didOpen","params":{{"textDocument":{{"uri":"{}","text":{}}}}}}})",
        uri_, llvm::formatv("{0}", llvm::json::Value(text)).str()));
  }

  void ask(std::string_view method, Cursor cursor = {}) {
    const std::string at =
        fmt::format(R"({{"line":{},"character":{}}})", cursor.first, cursor.second);
    send(fmt::format(
        R"({{"id":{},"method":"textDocument/{}","params":{{"textDocument":{{"uri":"{}"}},{}{}}}}})",
        requests_.size(), method, uri_, method == "rename" ? R"("newName":"new name",)" : "",
        method == "codeAction" ? fmt::format(R"("range":{{"start":{0},"end":{0}}})", at)
                               : R"("position":)" + at));
    requests_.push_back({method, cursor});
  }

  const std::vector<Request>& finish() {
    std::string output;
    llvm::raw_string_ostream out(output);
    lsp::serve(input_, out);
    std::istringstream replies(output);
    while (const auto body = lsp::readMessage(replies)) {
      llvm::StringRef rest = llvm::StringRef(*body).split(R"("id":)").second;
      std::size_t id = 0;
      if (!rest.consumeInteger(10, id)) requests_.at(id).reply = *body;
    }
    return requests_;
  }

 private:
  void send(const std::string& body) {
    input_ << "Content-Length: " << body.size() << "\r\n\r\n" << body;
  }

  std::string uri_;
  std::stringstream input_;
  std::vector<Request> requests_;
};

// Empty if the reply is sound. Counts the answers that say something.
std::string faultInReply(const EditorSession::Request& request,
                         std::map<std::string_view, int>& answered) {
  // Most are empty, and to parse them all would take as long as to answer them.
  if (request.reply.ends_with(R"("result":null})") || request.reply.ends_with(R"("result":[]})"))
    return "";
  const llvm::json::Value parsed = report::parseOrNull(request.reply);
  const llvm::json::Object* reply = parsed.getAsObject();
  if (reply == nullptr) return "no reply, or one that is not JSON";
  const llvm::json::Value* result = reply->get("result");
  if (result == nullptr) {
    const llvm::json::Object& error = lsp::objectAt(*reply, "error");
    const bool isRefusal =
        request.method == "rename" &&
        *error.getInteger("code") == static_cast<int>(lsp::Failure::InvalidParams);
    return isRefusal ? "" : lsp::stringAt(error, "message");
  }
  ++answered[request.method];
  if (request.method == "prepareRename" && (request.cursor < endOfRange(*result, "start") ||
                                            request.cursor > endOfRange(*result, "end")))
    return "the name is not under the cursor";
  if (request.method != "documentSymbol") return "";
  for (const llvm::json::Value& symbol : *result->getAsArray()) {
    if (lsp::stringAt(*symbol.getAsObject(), "detail").empty()) return "a symbol has no kind";
  }
  return "";
}

}  // namespace

TEST_CASE("the language server answers every request at every position", "[lsp]") {
  llvm::SmallString<128> scratch;
  REQUIRE(!llvm::sys::fs::createUniqueDirectory("drsc-lsp", scratch));
  const std::filesystem::path folder = scratch.str().str();
  const auto tidy = llvm::make_scope_exit([&] { std::filesystem::remove_all(folder); });
  setenv("XDG_CACHE_HOME", scratch.c_str(), 1);  // NOLINT(concurrency-mt-unsafe)

  constexpr auto kAtPositions = std::to_array<std::string_view>(
      {"codeAction", "completion", "definition", "hover", "prepareRename", "references", "rename"});
  std::map<std::string_view, int> answered;
  for (const char* cases : {"examples", "tests/conformance"}) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(cases)) {
      const std::filesystem::path path = std::filesystem::absolute(entry.path());
      if (path.extension() != ".drs" && path.extension() != ".drsgen") continue;
      const std::string text = (*llvm::MemoryBuffer::getFile(path.string()))->getBuffer().str();
      // Each search for references compiles a file's neighbours, so one that names no other file
      // is opened where it has none.
      const bool namesFiles = text.find('"') != std::string::npos;
      EditorSession session(namesFiles ? path : folder / "alone" / path.filename(), text);
      session.ask("documentSymbol");
      session.ask("formatting");
      for (const Cursor& cursor : cursorsIn(text)) {
        for (const std::string_view method : kAtPositions) session.ask(method, cursor);
      }
      for (const EditorSession::Request& request : session.finish()) {
        const std::string fault = faultInReply(request, answered);
        if (!fault.empty()) {
          FAIL(path << ':' << request.cursor.first + 1 << ':' << request.cursor.second + 1 << ": "
                    << request.method << ": " << fault);
        }
      }
    }
  }
  CHECK(answered["documentSymbol"] > 0);
  for (const std::string_view method : kAtPositions) {
    INFO(method);
    CHECK(answered[method] > 0);
  }
}

}  // namespace drsc
