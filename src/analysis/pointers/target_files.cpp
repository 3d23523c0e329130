#include "analysis/pointers/target_files.hpp"

#include "core/xml/namespaces.hpp"
#include "core/xml/xinclude_filter.hpp"

namespace oddsmith::pointers {
namespace {

class TargetReader : public xml::SaxHandler {
 public:
  explicit TargetReader(TargetFile& file) : file_(file) {}

  void start_entity(const SourceText& text) override { file_.whole_parts.insert(text.uri); }
  void start(const xml::StartTag& tag) override {
    add_ids(tag, file_.ids);
    if (std::exchange(last_text_, tag.end.text) != tag.end.text)
      file_.partial_parts.insert(tag.end.text->uri);
  }

 private:
  TargetFile& file_;
  const SourceText* last_text_ = nullptr;
};

void read_target(const std::string& path, xml::ResourceLoader& loader, TargetFile& file) {
  const auto note = [&](const DiagnosticError& error, SourceLocation /*at*/) {
    if (file.error.empty()) file.error = error.what();
  };
  xml::Arena arena;
  xml::StreamingParser parser(arena, loader);
  TargetReader reader(file);
  try {
    xml::XIncludeFilter(parser, reader, note).read(path);
  } catch (const DiagnosticError& error) {
    note(error, {});
  }
}

}  // namespace

/// SVG, MathML, XHTML and TEI P4 all call their IDs "id".
void add_ids(const xml::StartTag& tag, NameSet& ids) {
  for (const auto& [name, value] : tag.attributes) {
    if (name->is_id ||
        (name->qualified == "id" && tag.name->ns != ns::tei && tag.name->ns != ns::mei))
      ids.add(trim(value));
  }
}

template <class Value, class Fill>
const Value& TargetFiles::find_or_fill(std::map<std::string, Slot<Value>>& slots,
                                       const std::string& key, const Fill& fill) {
  std::unique_lock all_slots(mutex_);
  Slot<Value>& slot = slots[key];
  all_slots.unlock();
  const std::scoped_lock lock(slot.mutex);
  if (!slot.is_filled) fill(slot.value);
  slot.is_filled = true;
  return slot.value;
}

const TargetFile& TargetFiles::get(const std::string& path, resolve::Resolver& resolver) {
  return find_or_fill(files_, resolver.files().real_path(path),
                      [&](TargetFile& file) { read_target(path, resolver, file); });
}

const NameSet& TargetFiles::files_in(const std::string& folder, const Host& host) {
  return find_or_fill(folders_, folder, [&](NameSet& names) {
    for (const FolderEntry& each : list_if_readable(host, folder.empty() ? "." : folder))
      names.add(each.name);
  });
}

}  // namespace oddsmith::pointers
