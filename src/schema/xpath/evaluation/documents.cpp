#include "schema/xpath/evaluation/documents.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::xpath {
namespace {

Error to_dynamic_error(const DiagnosticError& error) {
  const Diagnostic& diagnostic = error.diagnostic();
  const std::string place =
      error.has_place()
          ? fmt::format("in '{}', line {}: ", diagnostic.place.file, diagnostic.place.line)
          : "";
  return Error(place + error.what(), Error::Kind::other, diagnostic.hint);
}

Error not_downloaded(const std::string& uri) {
  return Error(fmt::format("'{}' is not downloaded", uri), Error::Kind::other,
               "'oddsmith validate' downloads only an address that the schema spells out; get any "
               "other with 'oddsmith source fetch'");
}

}  // namespace

void rethrow_as_dynamic_error(const DiagnosticError& error) {
  if (xml::is_refusal(error)) throw error;
  throw to_dynamic_error(error);
}

Documents::Documents(const XdmNode& checked, Resources resources, NamespaceNodes namespace_nodes)
    : resources_(resources),
      namespace_nodes_(namespace_nodes),
      checked_uri_(loader().absolute_uri(std::string(checked.text))),
      own_{{checked_uri_, {&checked}}},
      node_count_(checked.span) {}

const XdmNode& Documents::open_once(std::map<std::string, Opened>& opened, const std::string& uri,
                                    const std::function<const XdmNode*()>& read) {
  Opened& file = opened[uri];
  if (file.error) throw Error(*file.error);
  try {
    if (file.root == nullptr) {
      file.root = read();
      node_count_ += file.root->span;
    }
  } catch (const DiagnosticError& error) {
    if (xml::is_refusal(error)) throw;
    const bool lacks_copy =
        is_remote(uri) && xml::is_unavailable(error) && loader().locate({uri}) == uri;
    throw Error(file.error.emplace(lacks_copy ? not_downloaded(uri) : to_dynamic_error(error)));
  }
  ++effects_.document_reads;
  if (file.root->origin != XdmNode::Origin::shared) ++effects_.local_uses;
  return *file.root;
}

const XdmNode& Documents::open(const std::string& uri) {
  if (uri == checked_uri_) return open_to_check(uri);
  pool().note_named(uri);
  return open_copy(uri);
}

const XdmNode& Documents::open_copy(const std::string& uri) {
  return open_once(copies_, uri, [&] {
    const XdmNode* shared = pool().open(uri, namespace_nodes_, loader());
    return shared != nullptr ? shared : &open_to_check(uri);
  });
}

const XdmNode& Documents::open_to_check(const std::string& uri) {
  return open_once(own_, loader().absolute_uri(uri), [&] {
    resources_.parser.read(uri, trees_.emplace_back(uri, arena(), namespace_nodes_));
    return &trees_.back().finish();
  });
}

/// A download that --root refuses leaves the constraint unchecked, as a server that is down does.
void Documents::download(const std::string& uri) try {
  if (resources_.downloader != nullptr) pool().download(uri, *resources_.downloader);
} catch (const DiagnosticError& error) {
  throw error.code() == Code::unreadable_file ? not_downloaded(uri) : to_dynamic_error(error);
}

const XdmNode& Documents::keep(std::span<const XdmNode> nodes) {
  if (constructed_count_ + nodes.size() > limits::constructed_nodes)
    throw Error(fmt::format("the constraints build more than {} nodes for one document",
                            limits::constructed_nodes),
                Error::Kind::limit);
  ++effects_.constructions;
  ++effects_.local_uses;
  auto* kept = arena().allocate<XdmNode>(nodes.size());
  for (std::uint32_t i = 0; i < nodes.size(); ++i) {
    XdmNode& node = *std::construct_at(kept + i, nodes[i]);
    node.origin = XdmNode::Origin::constructed;
    node.index = i;
    node.at = {.offset = constructed_count_};
  }
  constructed_count_ += static_cast<std::uint32_t>(nodes.size());
  return *kept;
}

std::size_t Documents::number_of(const XdmNode& root) {
  ++effects_.local_uses;
  return numbers_.emplace(&root, numbers_.size()).first->second;
}

}  // namespace oddsmith::xpath
