#include "analysis/ide/references.hpp"

#include <fmt/core.h>

#include "analysis/ide/pointer_resolver.hpp"
#include "analysis/pointers/syntax.hpp"
#include "core/base/tags.hpp"
#include "core/base/uri.hpp"
#include "core/xml/escape.hpp"

namespace oddsmith::ide {
namespace {

/// Returns where an ID stands in a text as a whole name.
std::vector<std::size_t> whole_names(std::string_view text, std::string_view id) {
  std::vector<std::size_t> offsets;
  for (auto at = text.find(id); at != std::string_view::npos; at = text.find(id, at + id.size())) {
    const std::size_t end = at + id.size();
    if ((at == 0 || !is_name_byte(text[at - 1])) &&
        (end == text.size() || !is_name_byte(text[end])))
      offsets.push_back(at);
  }
  return offsets;
}

/// A pointer such as "#range(a,b)" has IDs as its arguments.
std::size_t arguments_start(std::string_view pointer) {
  return pointer.ends_with(')') ? pointer.find('(', pointer.find('#')) : std::string_view::npos;
}

class ReferenceFinder {
 public:
  /// It is called with a pointer and with the range in it that spells the ID, which may be empty.
  using Visit = std::function<void(const Document&, const ElementSyntax&, ValueRole, Range pointer,
                                   Range id)>;

  ReferenceFinder(const Anchor& anchor, PointerResolver& resolver, DocumentStore& store,
                  Visit visit)
      : anchor_(anchor),
        id_(anchor.id.in(anchor.document->text())),
        resolver_(resolver),
        store_(store),
        visit_(std::move(visit)) {}

  /// Returns whether it has seen all documents.
  bool search(const Document& current) {
    DocumentStore::Listing listing = store_.documents();
    for (const std::string& path : {current.path(), anchor_.document->path()}) {
      if (!contains(listing.paths, path)) listing.paths.push_back(path);
    }
    for (const std::string& path : listing.paths) {
      const auto file = store_.read(path);
      if (!file) continue;
      has_prefixes_ = !resolver_.prefixes_for(path).written.empty();
      if (!may_mean_id(file->text())) continue;
      if (path == current.path()) {
        search_in(current);
      } else if (const auto document = store_.open(path)) {
        search_in(*document);
      }
    }
    return listing.is_complete;
  }

 private:
  /// A prefix or an escape can lead to an ID that the pointer does not spell.
  bool may_mean_id(std::string_view text) const {
    return text.find(id_) != std::string_view::npos || (has_prefixes_ && contains(text, ':')) ||
           (!is_ascii_ && (contains(text, '%') || contains(text, '&')));
  }

  void search_in(const Document& document) {
    const SyntaxTree& tree = document.tree();
    search_entities(document);
    for (const ElementSyntax& element : tree.elements()) {
      if (!element.has_attributes || !may_mean_id(element.start_tag().in(tree.text()))) continue;
      for (const AttributeSyntax& attribute : tree.attributes_of(element)) {
        const std::string_view value = attribute.value.in(tree.text());
        if (!attribute.has_quote() || !may_mean_id(value)) continue;
        const ValueRole role = role_of(document, element, attribute);
        if (role != ValueRole::pointers && role != ValueRole::idrefs) continue;
        for (const std::string_view word : pointers::split_pointers(value))
          check_pointer(document, element, role, word);
      }
    }
  }

  /// Where a pointer in an entity leads depends on where the entity is used, so this is a guess.
  void search_entities(const Document& document) {
    const ElementSyntax* root = document.tree().root();
    for (const auto& [kind, range] : document.tree().markup()) {
      if (kind != Markup::Kind::doctype || root == nullptr) continue;
      const std::string_view subset = range.in(document.text());
      for (const std::size_t at : whole_names(subset, id_)) {
        if (subset[at - 1] != '#' && subset[at - 1] != ':') continue;
        const Range pointer{range.start + at - 1, range.start + at + id_.size()};
        visit_(document, *root, ValueRole::other, pointer, {pointer.end, pointer.end});
      }
    }
  }

  void check_pointer(const Document& document, const ElementSyntax& element, ValueRole role,
                     std::string_view word) {
    const auto start = static_cast<std::size_t>(word.data() - document.text().data());
    const Range pointer{start, start + word.size()};
    if (const std::size_t open = arguments_start(word); open != std::string_view::npos) {
      const std::string plain = fmt::format("{}#{}", word.substr(0, word.find('#')), id_);
      if (!leads_to_anchor(resolver_.resolve(document, element, role, plain))) return;
      for (const std::size_t at : whole_names(word.substr(open), id_)) {
        const Range id{start + open + at, start + open + at + id_.size()};
        visit_(document, element, ValueRole::other, pointer, id);
      }
    } else if (leads_to_anchor(resolver_.resolve(document, element, role, word))) {
      const std::string_view fragment = word.substr(word.rfind('#') + 1);
      const std::size_t spelt = percent_decode(xml::unescape(fragment)) == id_ ? fragment.size()
                                : word.ends_with(id_)                          ? id_.size()
                                                                               : 0;
      visit_(document, element, role, pointer, {pointer.end - spelt, pointer.end});
    }
  }

  bool leads_to_anchor(const std::vector<PointerTarget>& targets) {
    for (const PointerTarget& target : targets) {
      if (target.id != id_) continue;
      const auto [entry, is_new] = files_with_id_.try_emplace(target.path);
      if (is_new) entry->second = file_with_id(target);
      if (!entry->second.empty()) return entry->second == anchor_.document->path();
    }
    return false;
  }

  std::string file_with_id(const PointerTarget& target) {
    if (!contains(store_.family_of(target.path), anchor_.document->path())) return "";
    const auto found = resolver_.find(target);
    return found ? found->document->path() : "";
  }

  Anchor anchor_;
  std::string_view id_;
  bool is_ascii_ = count_characters(id_) == id_.size();
  PointerResolver& resolver_;
  DocumentStore& store_;
  Visit visit_;
  bool has_prefixes_ = false;
  std::map<std::string, std::string> files_with_id_;
};

[[noreturn]] void refuse_rename(const std::string& reason) {
  throw DiagnosticError(Code::refused, reason);
}

}  // namespace

std::vector<Location> find_references(const Document& document, std::size_t offset,
                                      WithDeclaration declaration, DocumentStore& store) {
  PointerResolver resolver(document, store);
  const auto anchor = resolver.anchor_at(cursor_at(document.tree(), offset));
  if (!anchor) return {};
  std::vector<Location> found;
  if (declaration == WithDeclaration::yes)
    found.push_back(anchor->document->file().location_of(anchor->id));
  const auto add = [&](const Document& holder, const ElementSyntax& /*element*/, ValueRole /*role*/,
                       Range pointer, Range id) {
    found.push_back(holder.file().location_of(id.empty() ? pointer : id));
  };
  ReferenceFinder(*anchor, resolver, store, add).search(document);
  return found;
}

std::optional<Range> prepare_rename(const Document& document, std::size_t offset,
                                    DocumentStore& store) {
  PointerResolver resolver(document, store);
  const Cursor cursor = cursor_at(document.tree(), offset);
  const auto anchor = resolver.anchor_at(cursor);
  if (!anchor ||
      !cursor.word.in(document.text()).ends_with(anchor->id.in(anchor->document->text())))
    return std::nullopt;
  return Range{cursor.word.end - anchor->id.size(), cursor.word.end};
}

std::vector<FileEdit> rename(const Document& document, std::size_t offset,
                             const std::string& new_id, DocumentStore& store) {
  PointerResolver resolver(document, store);
  const auto anchor = resolver.anchor_at(cursor_at(document.tree(), offset));
  if (!anchor) refuse_rename("only an ID can be renamed, from itself or from a pointer to it");
  if (anchor->id.in(anchor->document->text()) == new_id) return {};
  if (!xml::is_ncname(new_id))
    refuse_rename(fmt::format(
        "'{}' cannot be an ID: an ID starts with a letter or '_', and has no space or colon",
        new_id));
  if (const auto taken = resolver.find({anchor->document->path(), new_id}))
    refuse_rename(fmt::format("'{}' is already an ID in {}", new_id, taken->document->path()));

  std::vector<FileEdit> edits{anchor->document->file().edit_of({anchor->id, new_id})};
  const auto add = [&](const Document& holder, const ElementSyntax& element, ValueRole role,
                       Range pointer, Range id) {
    // The pattern of a prefix may not match the new name.
    const std::string rewritten = std::string(Range{pointer.start, id.start}.in(holder.text()));
    const auto targets = resolver.resolve(holder, element, role, rewritten + new_id);
    const bool still_leads_there =
        role == ValueRole::other ||
        std::any_of(targets.begin(), targets.end(), [&](auto& each) { return each.id == new_id; });
    if (id.empty() || !still_leads_there)
      refuse_rename(fmt::format(
          "the pointer '{}' in {}, line {}, could not follow; change it by hand first",
          pointer.in(holder.text()), holder.path(), holder.file().place_of(pointer).line));
    edits.push_back(holder.file().edit_of({id, new_id}));
  };
  if (!ReferenceFinder(*anchor, resolver, store, add).search(document))
    refuse_rename("the folder has too many files to find every pointer; open a smaller one");
  return edits;
}

}  // namespace oddsmith::ide
