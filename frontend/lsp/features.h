#pragma once

#include "frontend/lsp/documents.h"

// The answer to each request. All throw RequestError.
namespace drsc::lsp {

json::Value diagnosticsOf(const Documents& documents, const Document& document);

json::Value codeAction(Documents& documents, const json::Object& params);
json::Value formatting(Documents& documents, const json::Object& params);
json::Value hover(Documents& documents, const json::Object& params);
json::Value completion(Documents& documents, const json::Object& params);
json::Value definition(Documents& documents, const json::Object& params);
json::Value references(Documents& documents, const json::Object& params);
json::Value prepareRename(Documents& documents, const json::Object& params);
json::Value rename(Documents& documents, const json::Object& params);
json::Value documentSymbol(Documents& documents, const json::Object& params);

}  // namespace drsc::lsp
