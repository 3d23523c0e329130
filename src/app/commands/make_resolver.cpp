#include "app/commands/make_resolver.hpp"

#include "app/commands/usage_error.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::commands {

resolve::Resolver make_resolver(Host& host, const ResolverSettings& settings) {
  return as_usage_error([&] {
    // A faulty name of a release is reported even where no ODD turns out to need it.
    resolve::expand_name(settings.default_source);
    resolve::Resolver resolver(settings.sources, host);
    resolver.set_p4_dtd_fallback(settings.default_source);
    for (const std::string& input : settings.inputs_with_catalogs)
      resolver.add_sibling_catalog(input);
    if (settings.downloads == Downloads::forbidden) resolver.forbid_downloads();
    return resolver;
  });
}

}  // namespace oddsmith::commands
