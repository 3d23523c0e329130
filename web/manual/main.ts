// Everything here adds to a page that can be read without it.
import { addCopyButtons } from "./copy";
import type { Row } from "./search";
import { startSearch } from "./search-box";
import { startSidebar } from "./sidebar";

declare const manualIndex: readonly Row[];

/** A link to an entry shows its description under the pointer. */
function startPreviews(rows: readonly Row[]): void {
  const summaries = new Map(rows.filter((row) => row[2] !== "").map((row) => [row[0], row[4]]));
  document.addEventListener("mouseover", (event) => {
    const link = event.target instanceof Element ? event.target.closest("main a") : null;
    const summary = summaries.get(link?.getAttribute("href") ?? "");
    if (summary !== undefined) link?.setAttribute("title", summary);
  });
}

/** A link to `index.html#TEI.note`, as the TEI Stylesheets write it, leads on to the page of that entry. */
function followOldLink(rows: readonly Row[]): void {
  const id = decodeURIComponent(location.hash.slice(1));
  if (!id.startsWith("TEI.") || document.getElementById(id) !== null) return;
  const name = id.slice("TEI.".length);
  const entry = rows.find((row) => row[2] !== "" && !row[0].startsWith("module-") && [name, `<${name}>`].includes(row[1]));
  if (entry !== undefined) location.replace(entry[0]);
}

const field = document.querySelector<HTMLInputElement>(".bar input");
const results = document.getElementById("page:results");
const sidebar = document.getElementById("page:sidebar");
const menuButton = document.querySelector<HTMLElement>(".bar button");

if (field !== null && results !== null) {
  field.parentElement?.removeAttribute("hidden");
  startSearch(field, results, manualIndex);
}
if (sidebar !== null && menuButton !== null) startSidebar(sidebar, menuButton, manualIndex);
startPreviews(manualIndex);
document.addEventListener("DOMContentLoaded", () => {
  addCopyButtons();
  followOldLink(manualIndex);
});
