#include "odd/patch/header.hpp"

#include <fmt/core.h>

#include "core/xml/escape.hpp"
#include "odd/patch/snapshot.hpp"

namespace oddsmith::patch {
namespace {

LosslessElement* descendant(LosslessElement* element, std::string_view path) {
  for (const std::string_view step : split_whitespace(path))
    element = element == nullptr ? nullptr : element->child(step);
  return element;
}

/// A space stands for each tag, since the parts of a name need have none between them.
std::string words_in(const LosslessElement& element) {
  const std::string markup = element.inner();
  std::string words;
  for (std::size_t at = 0; at < markup.size();) {
    const std::size_t tag = std::min(markup.find('<', at), markup.size());
    words.append(markup, at, tag - at) += ' ';
    at = std::min(markup.find(markup.compare(tag, 4, "<!--") == 0 ? "-->" : ">", tag),
                  markup.size());
    at = std::min(markup.find('>', at), markup.size()) + 1;
  }
  return normalize_space(xml::unescape(words));
}

/// Takes the children of these names out of a statement, and returns what they said.
std::vector<std::string> take_words(LosslessElement* statement, std::string_view names) {
  std::vector<std::string> all;
  for (LosslessElement* each :
       statement == nullptr ? std::vector<LosslessElement*>() : statement->elements(names)) {
    if (std::string words = words_in(*each); !words.empty()) all.push_back(std::move(words));
    each->remove();
  }
  return all;
}

void credit_as_source(LosslessElement& file_description, const std::string& credit) {
  LosslessElement* source = file_description.child("sourceDesc");
  if (source == nullptr) return;
  const bool has_paragraphs = source->child("p ab") != nullptr;
  source->insert(has_paragraphs ? xml::with_text("p", fmt::format("Based on: {}.", credit))
                                : xml::with_text("bibl", credit),
                 nullptr);
}

void take_over(LosslessElement& root, LosslessElement& file_description, const std::string& title) {
  LosslessElement* titles = file_description.child("titleStmt");
  if (titles == nullptr) return;
  std::vector<std::string> credits = take_words(titles, "");
  titles->append(xml::with_text("title", title));
  LosslessElement* publication = file_description.child("publicationStmt");
  for (std::string& each :
       take_words(publication, "publisher distributor authority pubPlace address date idno"))
    credits.push_back(std::move(each));
  credit_as_source(file_description, join(credits, ". "));
  // These would stand on the project's title page, and in its change log.
  for (LosslessElement* each :
       {file_description.child("editionStmt"), descendant(&root, "teiHeader revisionDesc"),
        descendant(&root, "text front titlePage")}) {
    if (each != nullptr) each->remove();
  }
}

}  // namespace

void set_publisher(LosslessElement& file_description, const std::string& name) {
  LosslessElement* statement = file_description.child("publicationStmt");
  if (statement == nullptr)
    statement = &file_description.insert({"publicationStmt"},
                                         file_description.child("titleStmt editionStmt extent"));
  const auto publishers = statement->elements("publisher");
  if (!publishers.empty() && name.empty() &&
      statement->elements("publisher distributor authority").size() > 1)
    return publishers.front()->remove();
  if (!publishers.empty()) return publishers.front()->set_text(name);
  if (name.empty() && statement->child("p ab distributor authority") != nullptr) return;
  LosslessElement* availability = nullptr;
  for (LosslessElement* paragraph : statement->elements("p ab")) {
    if (paragraph->is_blank()) {
      paragraph->remove();
    } else if (availability == nullptr) {
      availability = &paragraph->wrap({"availability"});
    } else {
      paragraph->move_to(*availability, availability->child(""));
    }
  }
  statement->insert(
      name.empty() ? xml::ElementValue{"publisher"} : xml::with_text("publisher", name), nullptr);
}

std::string with_project_header(const std::string& preset, const std::string& title,
                                const std::string& publisher) {
  if (title.empty() && publisher.empty()) return preset;
  const PatchedFile file(preset);
  LosslessElement* file_description = descendant(&file.root(), "teiHeader fileDesc");
  if (file_description == nullptr) reject_edit("this preset has no header to put the title in");
  if (!title.empty()) take_over(file.root(), *file_description, title);
  set_publisher(*file_description, publisher);
  return file.print();
}

}  // namespace oddsmith::patch
