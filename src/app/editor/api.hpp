#pragma once

#include "app/editor/session.hpp"

namespace oddsmith::editor {

struct ApiRequest {
  std::string route;
  std::string body;  ///< JSON, or the bytes of a file,
  std::string name;  ///< which has this name.
};

struct ApiResponse {
  int status = 200;
  std::string body;
  std::string file_name;  ///< Empty for JSON.
};

/// All that the page can ask. A fault comes back as a reply, not as an exception.
ApiResponse handle_request(const ApiRequest& call, Session& session);

}  // namespace oddsmith::editor
