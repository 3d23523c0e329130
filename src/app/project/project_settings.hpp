#pragma once

#include "app/project/project.hpp"

/// This header gives a request the settings of a project, where the call has none.
namespace oddsmith::project {

/// Returns the request with the project's settings. Its source is empty if the call gives none.
template <class Request>
Request with_settings(Request request, const Project& project) {
  if (request.source.empty()) request.source = project.source;
  if (request.disabled.empty()) request.disabled = project.disabled;
  request.strict = request.strict || project.is_strict;
  // Those of the call and of the environment come first.
  for (const Setting& each : project.catalogs) request.sources.catalogs.push_back(each.value);
  return request;
}

template <class Request>
Request with_default_source(Request request) {
  if (request.source.empty()) request.source = Request().source;
  return request;
}

}  // namespace oddsmith::project
