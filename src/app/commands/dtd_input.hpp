#pragma once

#include <functional>

#include "app/commands/legacy.hpp"
#include "app/commands/make_resolver.hpp"

/// This header has what the commands that start from a DTD have in common.
namespace oddsmith::commands {

using LegacyWork = std::function<void(resolve::Resolver&, Diagnostics&, LegacyResult&)>;

/// Runs `work` with a resolver, and collects what it has to say.
LegacyResult with_resolver(Host& host, const ResolverSettings& settings, bool is_strict,
                           const LegacyWork& work);

/// Extension files do not say what their syntax is, so the other is tried if the wanted one fails.
sgml::Input input_of(const std::string& file, const p4::TagSetSelection& selection,
                     dtd::Syntax wanted, resolve::Resolver& resolver);

/// Returns nothing if the DTD has errors.
std::optional<sgml::ParseResult> read_dtd(const sgml::Input& input, xml::ResourceLoader& loader,
                                          xml::Arena& arena, Diagnostics& diagnostics);

}  // namespace oddsmith::commands
