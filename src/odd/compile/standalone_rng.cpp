#include "odd/compile/standalone_rng.hpp"

#include <map>

#include "core/diagnostics/suggestions.hpp"
#include "core/limits/expansion_stack.hpp"

namespace oddsmith::compile {
namespace {

using read::Define;

/// Checks sections 4.18 and 4.19: every reference has a definition, and none that the start leads
/// to comes back to itself without an element between.
class Linker {
 public:
  Linker(RngGrammar& rng_grammar, Diagnostics& diagnostics)
      : rng_grammar_(rng_grammar), diagnostics_(diagnostics) {
    for (auto& definition : rng_grammar.named) by_name_[definition.name].definition = &definition;
  }

  void link() {
    check_references(rng_grammar_.start);
    for (const auto& definition : rng_grammar_.named) check_references(definition.pattern);
    if (has_failed_) return;
    for (pending_ = {&rng_grammar_.start}; !pending_.empty();) {
      const Pattern* next = pending_.back();
      pending_.pop_back();
      follow(*next);
    }
    // What is out of reach stays for its datatypes to be checked, but may have cycles.
    for (auto& [name, entry] : by_name_) {
      if (entry.height) continue;
      for_each_pattern(entry.definition->pattern, [](Pattern& each) {
        if (each.is<term::Reference>()) each.term = term::NotAllowed{};
      });
    }
  }

 private:
  struct Entry {
    Definition* definition = nullptr;
    /// This is the length of the longest chain of references from it.
    std::optional<std::size_t> height;
  };

  void check_references(const Pattern& whole) {
    for_each_pattern(whole, [&](const Pattern& each) {
      const auto* reference = each.as<term::Reference>();
      if (reference == nullptr || by_name_.contains(reference->key)) return;
      has_failed_ = true;
      StringViews names;
      for (const auto& entry : by_name_) names.push_back(read::unmangled_name(entry.first));
      const std::string_view name = read::unmangled_name(reference->key);
      if (each.origin->local() == "grammar") {
        diagnostics_.add(Severity::error,
                         {Code::no_start, each.location(), "this grammar has no <start>",
                          "it may be a module that another grammar includes"});
      } else {
        diagnostics_.add(Severity::error, {Code::unknown_name, each.origin->value_location("name"),
                                           fmt::format("no pattern '{}' is defined", name),
                                           did_you_mean(name, names)});
      }
    });
  }

  std::size_t follow(const Pattern& pattern) {
    if (pattern.is<term::Element>()) {
      pending_.push_back(&pattern.children.front());
      return 0;
    }
    std::size_t height = 0;
    for (const auto& child : pattern.children) height = std::max(height, follow(child));
    const auto* reference = pattern.as<term::Reference>();
    if (reference == nullptr) return height;
    Entry& entry = by_name_.at(reference->key);
    if (!entry.height) {
      const auto guard = stack_.enter(reference->key, pattern.location());
      entry.height = follow(entry.definition->pattern) + 1;
    }
    if (*entry.height <= limits::reference_depth) return *entry.height;
    throw DiagnosticError(
        pattern.location(), Code::limit,
        fmt::format("references are nested more than {} deep", limits::reference_depth));
  }

  RngGrammar& rng_grammar_;
  Diagnostics& diagnostics_;
  std::map<std::string_view, Entry> by_name_;
  std::vector<const Pattern*> pending_;
  ExpansionStack stack_{"patterns", limits::reference_depth};
  bool has_failed_ = false;
};

}  // namespace

Pattern combine(std::vector<Define> defines, Diagnostics& diagnostics) {
  const Define* plain = nullptr;
  const Define* combining = nullptr;
  std::vector<Pattern> members;
  for (auto& define : defines) {
    const Define*& earlier = define.combine ? combining : plain;
    if (earlier != nullptr && (!define.combine || define.combine != earlier->combine)) {
      diagnostics.add(
          {Code::bad_grammar, define.origin->location(),
           fmt::format(fmt::runtime(define.combine ? "pattern '{}' is combined in two ways"
                                                   : "pattern '{}' is defined twice"),
                       read::unmangled_name(define.name)),
           "give both the same combine, or keep their names apart, as a moduleRef's prefix does",
           earlier->origin->location(), "the other is here"});
    }
    earlier = &define;
    members.push_back(std::move(define.pattern));
  }
  const auto connector = combining == nullptr ? std::nullopt : combining->combine;
  return group(connector.value_or(Connector::alternate), std::move(members),
               defines.front().origin);
}

std::optional<RngGrammar> compile_relax_ng(const xml::Node& root, xml::DocumentCache& documents,
                                           Diagnostics& diagnostics) {
  auto [start, defines] = read::read_schema({documents, diagnostics}, root);
  if (diagnostics.error_count() > 0) return std::nullopt;
  std::map<std::string_view, std::vector<Define>> by_name;
  for (auto& define : defines) by_name[define.name].push_back(std::move(define));
  RngGrammar rng_grammar{std::move(start)};
  for (auto& [name, all] : by_name)
    rng_grammar.named.push_back({name, combine(std::move(all), diagnostics)});
  Linker(rng_grammar, diagnostics).link();
  if (diagnostics.error_count() > 0) return std::nullopt;
  return rng_grammar;
}

}  // namespace oddsmith::compile
