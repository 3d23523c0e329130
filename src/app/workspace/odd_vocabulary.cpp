#include "app/workspace/odd_vocabulary.hpp"

#include "app/commands/make_resolver.hpp"
#include "app/workspace/assets.hpp"
#include "core/host/memory_host.hpp"

namespace oddsmith::workspace {

std::unique_ptr<validation::LoadedSchema> load_odd_vocabulary() {
  const std::string path = "/odd_vocabulary.rnc";
  MemoryHost host(MemoryHost::Files{{path, std::string(assets::odd_vocabulary)}});
  const SourceOptions none;
  auto resolver = commands::make_resolver(host, {none});
  Diagnostics diagnostics;
  auto loaded = validation::LoadedSchema::from_xml(path, {}, resolver, diagnostics);
  if (!loaded) throw std::logic_error(to_text(diagnostics.sorted().front()));
  return loaded;
}

}  // namespace oddsmith::workspace
