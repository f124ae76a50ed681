#include "frontend/lsp/server.h"

#include "frontend/lsp/features.h"
#include "frontend/lsp/transport.h"
#include "runtime/model/llvm_optional.h"
#include "runtime/trace/json_depth.h"

namespace drsc::lsp {
namespace {

struct Feature {
  llvm::StringRef method;  // after "textDocument/"
  json::Value (*answer)(Documents&, const json::Object&);
};

constexpr std::array kFeatures = {Feature{"codeAction", codeAction},
                                  Feature{"completion", completion},
                                  Feature{"definition", definition},
                                  Feature{"documentSymbol", documentSymbol},
                                  Feature{"formatting", formatting},
                                  Feature{"hover", hover},
                                  Feature{"prepareRename", prepareRename},
                                  Feature{"references", references},
                                  Feature{"rename", rename}};

json::Value capabilities() {
  constexpr int kIncremental = 2;
  return json::Object{
      {"textDocumentSync", json::Object{{"openClose", true}, {"change", kIncremental}}},
      {"codeActionProvider", true},
      {"completionProvider", json::Object{{"triggerCharacters", json::Array{".", "(", "=", "$"}}}},
      {"definitionProvider", true},
      {"documentSymbolProvider", true},
      {"documentFormattingProvider", true},
      {"hoverProvider", true},
      {"referencesProvider", true},
      {"renameProvider", json::Object{{"prepareProvider", true}}},
      {"workspace",
       json::Object{{"workspaceFolders",
                     json::Object{{"supported", true}, {"changeNotifications", true}}}}}};
}

std::vector<std::string> foldersAt(const json::Object& object, llvm::StringRef key) {
  std::vector<std::string> paths;
  if (const json::Array* folders = object.getArray(key)) {
    for (const json::Value& folder : *folders) {
      if (const json::Object* fields = folder.getAsObject())
        paths.push_back(pathOf(stringAt(*fields, "uri")));
    }
  }
  return paths;
}

// Such a version has no folder to import from, and cannot be edited.
bool isAboutPastVersion(const json::Object& params) {
  const json::Object* item = params.getObject("textDocument");
  return item != nullptr && isPastVersion(stringAt(*item, "uri"));
}

bool takesSnippets(const json::Object& params) {
  const json::Object* part = &params;
  for (const char* key : {"capabilities", "textDocument", "completion", "completionItem"})
    part = part == nullptr ? nullptr : part->getObject(key);
  return part != nullptr && valueOr(part->getBoolean("snippetSupport"), false);
}

class Server {
 public:
  explicit Server(llvm::raw_ostream& out) : out_(out) {}

  // Whatever the message, the server goes on.
  void handle(const std::string& body) {
    std::optional<json::Value> id = json::Value(nullptr);  // none for a notification
    try {
      const json::Object message = parse(body);
      const json::Value* given = message.get("id");
      if (given != nullptr && (given->getAsString() || given->getAsInteger())) id = *given;
      const auto method = message.getString("method");
      if (!method && (message.get("result") != nullptr || message.get("error") != nullptr)) return;
      if (!method) throw RequestError(Failure::InvalidRequest, "the message has no method");

      const json::Object none;
      const json::Object& params =
          message.getObject("params") == nullptr ? none : *message.getObject("params");
      if (given == nullptr) {
        id.reset();
        notice(*method, params);
      } else {
        send(json::Object{{"id", *id}, {"result", answer(*method, params)}});
      }
    } catch (const RequestError& error) {
      fail(id, error.failure, error.what());
    } catch (const std::bad_alloc&) {
      fail(id, Failure::Internal, "out of memory");
    }
  }

  bool hasExited = false;
  bool isShutDown = false;

 private:
  static json::Object parse(const std::string& body) {
    if (trace::nestsTooDeep(body)) throw RequestError(Failure::Parse, "the message nests too deep");
    auto value = json::parse(body);
    if (!value) throw RequestError(Failure::Parse, llvm::toString(value.takeError()));
    if (value->getAsObject() == nullptr)
      throw RequestError(Failure::InvalidRequest, "the message is not an object");
    return std::move(*value->getAsObject());
  }

  void send(json::Object message) {
    message["jsonrpc"] = "2.0";
    writeMessage(std::move(message), out_);
  }

  void fail(const std::optional<json::Value>& id, Failure failure, const std::string& why) {
    if (id) {
      send(json::Object{
          {"id", *id},
          {"error", json::Object{{"code", static_cast<int>(failure)}, {"message", why}}}});
    } else {
      send(json::Object{{"method", "window/logMessage"},
                        {"params", json::Object{{"type", 1}, {"message", why}}}});
    }
  }

  json::Value answer(llvm::StringRef method, const json::Object& params) {
    if (isShutDown) throw RequestError(Failure::InvalidRequest, "the server has been shut down");
    if (method == "initialize") {
      isInitialized_ = true;
      documents_.takesSnippets = takesSnippets(params);
      for (const std::string& path : foldersAt(params, "workspaceFolders"))
        documents_.folders.insert(path);
      if (const auto root = params.getString("rootUri"); root && documents_.folders.empty())
        documents_.folders.insert(pathOf(*root));
      return json::Object{{"capabilities", capabilities()},
                          {"serverInfo", json::Object{{"name", "drsc"}}}};
    }
    if (!isInitialized_)
      throw RequestError(Failure::NotInitialized, "'initialize' must come first");
    if (method == "shutdown") {
      isShutDown = true;
      return nullptr;
    }
    for (const Feature& feature : kFeatures) {
      if (method == ("textDocument/" + feature.method).str())
        return isAboutPastVersion(params) ? nullptr : feature.answer(documents_, params);
    }
    throw RequestError(Failure::MethodNotFound, "there is no such method");
  }

  void notice(llvm::StringRef method, const json::Object& params) {
    hasExited = method == "exit";
    if (!isInitialized_ || isAboutPastVersion(params)) return;
    if (method == "textDocument/didOpen") open(objectAt(params, "textDocument"));
    if (method == "textDocument/didChange") change(params);
    if (method == "textDocument/didClose") {
      const std::string uri = documents_.named(params).uri;
      const std::string identity = documents_.named(params).identity;
      documents_.close(uri);
      publish(json::Object{{"uri", uri}, {"diagnostics", json::Array()}});
      refresh(identity);
    }
    if (method == "workspace/didChangeWatchedFiles") refresh({});
    if (method == "workspace/didChangeWorkspaceFolders") {
      const json::Object& event = objectAt(params, "event");
      for (const std::string& path : foldersAt(event, "removed")) documents_.folders.erase(path);
      for (const std::string& path : foldersAt(event, "added")) documents_.folders.insert(path);
    }
  }

  void open(const json::Object& item) {
    std::string text = stringAt(item, "text");
    Document& document = documents_.open(stringAt(item, "uri"));
    if (item.getString("languageId") == llvm::StringRef("drsgen"))
      document.language = syntax::Language::Recipe;
    Documents::setText(document, std::move(text));
    update(document, item);
  }

  void change(const json::Object& params) {
    Document& document = documents_.named(params);
    const json::Array* changes = params.getArray("contentChanges");
    if (changes == nullptr)
      throw RequestError(Failure::InvalidParams, "'contentChanges' is missing");
    // On a copy, so that a malformed change leaves the text and its analysis in step.
    Document draft = {.text = document.text};
    for (const json::Value& each : *changes) {
      const json::Object* edit = each.getAsObject();
      if (edit == nullptr) throw RequestError(Failure::InvalidParams, "a change is not an object");
      std::string text = stringAt(*edit, "text");
      if (const json::Object* range = edit->getObject("range")) {
        const std::size_t from = offsetOf(draft.text, objectAt(*range, "start"));
        const std::size_t to = std::max(from, offsetOf(draft.text, objectAt(*range, "end")));
        text = std::move(draft.text.replace(from, to - from, text));
      }
      Documents::setText(draft, std::move(text));
    }
    document.text = std::move(draft.text);
    update(document, objectAt(params, "textDocument"));
  }

  void update(Document& document, const json::Object& item) {
    document.version = item.getInteger("version");
    check(document);
    refresh(document.identity);
  }

  // Checks again the other documents that import a file, or all of them.
  void refresh(const std::optional<std::string>& changed) {
    for (auto& [uri, document] : documents_.all()) {
      if (!changed || (document.identity != changed && document.analysis->reads(*changed)))
        check(document);
    }
  }

  void check(Document& document) {
    document.analysis = documents_.analyse(document);
    json::Object params{{"uri", document.uri},
                        {"diagnostics", diagnosticsOf(documents_, document)}};
    if (document.version.getAsInteger()) params["version"] = document.version;
    publish(std::move(params));
  }

  void publish(json::Object params) {
    send(
        json::Object{{"method", "textDocument/publishDiagnostics"}, {"params", std::move(params)}});
  }

  llvm::raw_ostream& out_;
  Documents documents_;
  bool isInitialized_ = false;
};

}  // namespace

bool serve(std::istream& in, llvm::raw_ostream& out) {
  Server server(out);
  while (!server.hasExited) {
    const auto body = readMessage(in);
    if (!body) break;
    server.handle(*body);
  }
  return server.isShutDown;
}

}  // namespace drsc::lsp
