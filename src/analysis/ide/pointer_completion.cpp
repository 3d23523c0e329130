#include "analysis/ide/pointer_completion.hpp"

#include <fmt/core.h>

#include "core/base/path.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::ide {
namespace {

/// A longer list is narrowed by what is typed, and cut short.
constexpr std::size_t most_targets = 200;

class TargetLister {
 public:
  TargetLister(const Document& document, const Cursor& cursor, DocumentStore& store,
               Completions& completions)
      : document_(document),
        element_(*cursor.element),
        typed_(Range{cursor.word.start, cursor.offset}.in(document.text())),
        store_(store),
        resolver_(document, store),
        completions_(completions) {}

  void list(ValueRole role) {
    const std::size_t hash = typed_.find('#');
    if (role == ValueRole::idrefs) {
      add_ids_at("", role);
    } else if (hash != std::string_view::npos) {
      add_ids_at(typed_.substr(0, hash + 1), role);
    } else {
      if (!contains(typed_, ':')) add_ids_at("#", role);
      for (const auto& prefix : resolver_.prefixes_for(document_.path()).written)
        add_ids_of(prefix);
      if (!contains(typed_, ':')) add_files();
      // A '#' would bring the IDs of a file.
      completions_.is_incomplete = true;
    }
    add_items();
  }

 private:
  struct Target {
    std::string_view lead;
    std::string_view name;
    Anchor anchor;
  };

  /// Calls `visit` on each ID in the document to which a pointer leads.
  void for_each_anchor(const std::string& pointer, ValueRole role,
                       const std::function<void(const Anchor&, std::string_view id)>& visit) {
    const auto targets = resolver_.resolve(document_, element_, role, pointer);
    if (targets.empty()) return;
    for (const std::string& path : resolver_.search_order(targets.front().path)) {
      const Document* document = resolver_.parsed(path);
      if (document == nullptr) continue;
      for (const Anchor& each : anchors_in(*document)) {
        if (each.element != &element_) visit(each, each.id.in(document->text()));
      }
    }
  }

  void add_ids_at(std::string_view lead, ValueRole role) {
    for_each_anchor(fmt::format("{}id", lead), role,
                    [&](const Anchor& anchor, std::string_view id) {
                      targets_.push_back({lead, id, anchor});
                    });
  }

  /// A replacement such as "persons.xml#p$1" is read backwards, from each ID to the pointer.
  void add_ids_of(const pointers::PrefixDefinitions::Definition& prefix) {
    const std::string_view replacement = prefix.replacement_pattern;
    const std::size_t hash = replacement.find('#');
    if (hash == std::string_view::npos || !replacement.ends_with("$1")) return;
    const std::string_view id_start = Range{hash + 1, replacement.size() - 2}.in(replacement);
    const std::string& lead = leads_.emplace_back(prefix.ident + ':');
    const std::string_view address = replacement.substr(0, hash);
    const std::string pointer =
        (address.empty() ? "" : path_to_uri(resolve_uri(prefix.base, address))) + "#id";
    for_each_anchor(pointer, ValueRole::pointers, [&](const Anchor& anchor, std::string_view id) {
      if (id.starts_with(id_start)) targets_.push_back({lead, id.substr(id_start.size()), anchor});
    });
  }

  void add_files() {
    const Path folder = Path(base_of(document_, element_)).parent();
    std::size_t count = 0;
    for (const std::string& path : store_.documents().paths) {
      const Path relative = Path(path).relative_to(folder);
      if (path == document_.path() || relative.is_absolute() || !matches(relative.string()))
        continue;
      if (++count > most_targets) return;
      const std::string address = path_to_uri(relative.string());
      completions_.items.push_back({.kind = CompletionItem::Kind::file,
                                    .label = address,
                                    .insertion = Snippet(address),
                                    .rank = CompletionItem::Rank::unlikely});
    }
  }

  bool matches(std::string_view text) const {
    const auto is_same = [](char a, char b) { return a == b || (is_letter(a) && (a ^ 0x20) == b); };
    return std::search(text.begin(), text.end(), wanted_.begin(), wanted_.end(), is_same) !=
               text.end() ||
           wanted_.empty();
  }

  void add_items() {
    const bool is_long = targets_.size() > most_targets;
    completions_.is_incomplete = completions_.is_incomplete || is_long;
    std::size_t count = 0;
    for (const auto& [lead, name, anchor] : targets_) {
      if (is_long && !matches(name) && !matches(lead) && !matches(describe_anchor(anchor)))
        continue;
      if (++count > most_targets) return;
      const std::string pointer = fmt::format("{}{}", lead, name);
      completions_.items.push_back(
          {CompletionItem::Kind::pointer, pointer, Snippet(pointer), describe_anchor(anchor),
           fmt::format("<{}> in {}", anchor.document->tree().qualified_name(*anchor.element),
                       Path(anchor.document->path()).filename())});
    }
  }

  const Document& document_;
  const ElementSyntax& element_;
  std::string_view typed_;
  std::string_view wanted_ = typed_.substr(typed_.find_last_of("#:") + 1);
  DocumentStore& store_;
  PointerResolver resolver_;
  Completions& completions_;
  std::deque<std::string> leads_;
  std::vector<Target> targets_;
};

}  // namespace

void add_pointer_targets(const Document& document, const Cursor& cursor, ValueRole role,
                         DocumentStore& store, Completions& completions) {
  TargetLister(document, cursor, store, completions).list(role);
}

}  // namespace oddsmith::ide
