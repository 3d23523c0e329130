#pragma once

#include "app/editor/session.hpp"

/// This header has the routes of the editor's server. They serve its own page only, and are no
/// public interface.
namespace oddsmith::editor {

struct ApiRequest {
  std::string route;
  std::string body;  ///< This is JSON, or the bytes of a file.
  std::string name;  ///< This is the name of that file.
};

struct ApiResponse {
  int status = 200;
  std::string body;
  std::string file_name;  ///< It is empty if the body is JSON.
};

/// Answers anything that the page can ask. An error comes back as a response, not as an exception.
ApiResponse handle_request(const ApiRequest& request, Session& session);

}  // namespace oddsmith::editor
