#include "app/editor/api.hpp"

#include <nlohmann/json.hpp>

#include "app/commands/build.hpp"
#include "app/editor/findings.hpp"
#include "app/editor/manual_preview.hpp"
#include "app/editor/presets.hpp"
#include "app/editor/scratch_document.hpp"
#include "app/editor/views.hpp"
#include "core/base/unique_names.hpp"
#include "core/base/uri.hpp"
#include "odd/patch/header.hpp"
#include "output/manual_writers/zip.hpp"

namespace oddsmith::editor {
namespace {

/// The strings that the page sends with a request, by their names.
struct Arguments {
  std::map<std::string, std::string, std::less<>> fields;

  bool has(std::string_view name) const { return fields.contains(name); }
  std::string raw(std::string_view name) const {
    return has(name) ? fields.find(name)->second : "";
  }
  std::string operator[](std::string_view name) const { return std::string(trim(raw(name))); }
};

void apply_edit(Session& session, const Arguments& arguments) {
  auto fields = arguments.fields;
  fields.erase("revision");
  session.apply(patch::Edit(fields));
}

std::string dumped(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const patch::OddSnapshot& with_schema(const Session& session) {
  if (!session.snapshot().schema)
    patch::reject_edit("the ODD does not compile", "correct it in the source");
  return session.snapshot();
}

void require_success(const std::vector<Diagnostic>& diagnostics) {
  for (const Diagnostic& each : diagnostics) {
    if (each.severity == Severity::error) patch::reject_edit(each.message, each.hint);
  }
}

Json explanation(Session& session, const Arguments& arguments) {
  OverlayHost host = session.host_with_unsaved_text();
  const commands::ExplainResult result =
      commands::explain(session.request(), arguments["query"], host);
  require_success(result.diagnostics);
  return report_lines_view(result.lines, session);
}

Json validate_scratch_document(Session& session, const Arguments& arguments) {
  ScratchDocument document(session, arguments.raw("text"));
  const std::vector<Diagnostic> diagnostics = document.check();
  return {{"diagnostics", diagnostics_view(diagnostics, document.path())},
          {"skeleton", document.skeleton().names}};
}

ApiResponse download(Session& session, const std::string& format) {
  const commands::InspectRequest request = session.request();
  const auto& schema = session.snapshot().schema;
  const std::string stem = sanitize_name(schema ? std::string(schema->settings.ident) : "schema");
  if (format == "source") return {200, session.bytes(), stem + ".odd"};
  OverlayHost host = session.host_with_unsaved_text();
  BuildResult result = commands::build({.odd = request.odd,
                                        .formats = {format},
                                        .stem = format == "odd" ? stem + ".compiled" : stem,
                                        .source = request.source,
                                        .spec = request.spec,
                                        .sources = request.sources},
                                       host);
  require_success(result.diagnostics);
  if (result.files.size() == 1)
    return {200, std::move(result.files.front().bytes), result.files.front().name};
  return {200, manual_writers::zip_archive(result.files), fmt::format("{}-{}.zip", stem, format)};
}

using Query = Json (*)(Session&, const Arguments&);
using Command = void (*)(Session&, const Arguments&);

constexpr StringTable<Query, 14> queries{{
    {"state",
     [](Session& session, const Arguments&) {
       session.poll_disk();
       return state_view(session);
     }},
    {"start", [](Session& session, const Arguments&) { return start_view(session); }},
    {"list", [](Session& session, const Arguments&) { return list_view(with_schema(session)); }},
    {"item", [](Session& session,
                const Arguments& with) { return item_view(with_schema(session), with["key"]); }},
    {"changes",
     [](Session& session, const Arguments&) {
       with_schema(session);
       return changes_view(session);
     }},
    {"text",
     [](Session& session, const Arguments& with) {
       return Json{{"text", with_plain_line_ends(session.snapshot().texts.of(with.raw("file")))},
                   {"revision", session.revision()}};
     }},
    {"prose",
     [](Session& session, const Arguments& with) {
       return prose_view(with_schema(session), with["key"], with["attribute"], with["language"]);
     }},
    {"example",
     [](Session& session, const Arguments& with) {
       return check_example(session, with["key"], with.raw("text"));
     }},
    {"preview",
     [](Session& session, const Arguments& with) {
       return Json(preview_page(session, with["key"], with["language"]));
     }},
    {"findings", [](Session& session, const Arguments&) { return findings_view(session); }},
    {"explain", explanation},
    {"validate", validate_scratch_document},
    {"complete",
     [](Session& session, const Arguments& with) {
       return ScratchDocument(session, with.raw("text")).complete(std::stoul(with["offset"]));
     }},
    {"hover",
     [](Session& session, const Arguments& with) {
       return ScratchDocument(session, with.raw("text")).hover(std::stoul(with["offset"]));
     }},
}};

constexpr StringTable<Command, 11> commands{{
    {"open", [](Session& session, const Arguments& with) { session.open(with.raw("name")); }},
    {"preset",
     [](Session& session, const Arguments& with) {
       session.start(
           with["name"] + ".odd",
           patch::with_project_header(text_of_preset(with["name"], with["release"], session),
                                      with["title"], with["publisher"]));
     }},
    {"infer",
     [](Session& session, const Arguments& with) {
       session.start(
           std::string(inferred_name),
           patch::with_project_header(text_from_documents(with["folder"], with["release"], session),
                                      with["title"], with["publisher"]));
     }},
    {"edit", apply_edit},
    {"fix",
     [](Session& session, const Arguments& with) {
       apply_fix(session, std::stoul(with["diagnostic"]), std::stoul(with["fix"]));
     }},
    {"type", [](Session& session,
                const Arguments& with) { session.set_text(with.raw("file"), with.raw("text")); }},
    {"undo", [](Session& session, const Arguments&) { session.undo(); }},
    {"redo", [](Session& session, const Arguments&) { session.redo(); }},
    {"choose", [](Session& session,
                  const Arguments& with) { session.choose_schema(std::stoul(with["index"])); }},
    {"save", [](Session& session,
                const Arguments& with) { session.save(with["name"], with.has("overwrite")); }},
    {"load", [](Session& session, const Arguments&) { session.load_from_disk(); }},
}};

int http_status_for(Code code) {
  if (code == Code::no_route) return 404;
  return code == Code::conflict || code == Code::stale ? 409 : 422;
}

ApiResponse dispatch(const ApiRequest& request, Session& session) {
  if (request.route == "decode")
    return {200, dumped(with_plain_line_ends(EncodedFile(request.name, request.body).text))};
  if (request.route == "upload") {
    session.start(request.name.ends_with(".xml") || request.name.ends_with(".odd")
                      ? request.name
                      : request.name + ".odd",
                  request.body);
    return {200, dumped(state_view(session))};
  }
  // The arguments are flat, and a deep nest would exhaust the stack.
  const auto is_flat = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (depth >= 2) patch::reject_edit("the arguments must be strings");
    return true;
  };
  const Arguments arguments{Json::parse(request.body, is_flat).get<decltype(Arguments::fields)>()};
  if (request.route == "download") return download(session, arguments["format"]);
  if (const auto query = lookup(queries, request.route))
    return {200, dumped((*query)(session, arguments))};
  const auto command = lookup(commands, request.route);
  if (!command)
    throw DiagnosticError(Code::no_route, fmt::format("there is nothing at '{}'", request.route));
  if (arguments.has("revision") && arguments["revision"] != std::to_string(session.revision()))
    throw DiagnosticError(Code::stale, "the ODD has changed in another window, or on disk",
                          "look at it again, and repeat the change");
  (*command)(session, arguments);
  return {200, dumped(state_view(session))};
}

}  // namespace

ApiResponse handle_request(const ApiRequest& request, Session& session) {
  try {
    return dispatch(request, session);
  } catch (const DiagnosticError& error) {
    const Diagnostic& cause = error.diagnostic();
    const int status = http_status_for(error.code());
    const std::string place =
        cause.place.line == 0 ? "" : fmt::format("{}:{}: ", cause.place.file, cause.place.line);
    return {
        status,
        dumped({{"code", cause.code}, {"message", place + cause.message}, {"hint", cause.hint}})};
  } catch (const std::exception& error) {
    return {
        400,
        dumped({{"code", name_of(Code::bad_request)}, {"message", error.what()}, {"hint", ""}})};
  }
}

}  // namespace oddsmith::editor
