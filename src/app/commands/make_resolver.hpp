#pragma once

#include "core/resolve/resolver.hpp"

/// This header has the one function by which commands and shells set up their resolver.
namespace oddsmith::commands {

enum class Downloads { allowed, forbidden };

struct ResolverSettings {
  const SourceOptions& sources;
  /// This is what --source gives. If it is a DTD, it stands in for a tei2.dtd that is not there.
  std::string default_source;
  /// A file named "catalog" beside one of these is read too, as SGML's tools do.
  std::vector<std::string> inputs_with_catalogs;
  Downloads downloads = Downloads::allowed;
};

/// Throws DiagnosticError, as a mistake in the call, if a catalog, a root or the source is faulty.
/// The host must outlive the resolver.
resolve::Resolver make_resolver(Host& host, const ResolverSettings& settings);

}  // namespace oddsmith::commands
