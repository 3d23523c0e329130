#pragma once

#include <functional>

#include "driver/legacy.hpp"
#include "sources/resolver.hpp"

/// What the commands that start from a DTD have in common.
namespace oddsmith::driver {

using LegacyWork = std::function<void(sources::Resolver&, Diagnostics&, LegacyResult&)>;

/// Runs `work` with a resolver, and collects what it has to say.
LegacyResult with_resolver(const SourceOptions& options, bool is_strict, const LegacyWork& work);

/// Extension files do not say what their syntax is, so the other is tried if the wanted one fails.
sgml::Input input_of(const std::string& file, const legacy::TagSetSelection& selection,
                     dtd::Syntax wanted, sources::Resolver& resolver);

/// Nothing if the DTD is at fault.
std::optional<sgml::ParseResult> read_dtd(const sgml::Input& input, xml::ResourceLoader& loader,
                                          xml::Arena& arena, Diagnostics& diagnostics);

}  // namespace oddsmith::driver
