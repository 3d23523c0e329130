import type { Row } from "./search";

/** Adds the entries to a chapter of the reference when it is first opened. */
function listEntries(chapter: HTMLElement, rows: readonly Row[]): void {
  const sort = chapter.dataset["sort"];
  if (sort === undefined || chapter.querySelector("ul") !== null) return;
  const list = document.createElement("ul");
  list.className = "entries";
  for (const [address, title] of rows.filter((row) => row[2] === sort)) {
    const link = document.createElement("a");
    link.href = address;
    link.textContent = title;
    list.appendChild(document.createElement("li")).append(link);
  }
  chapter.append(list);
}

function linkTo(sidebar: HTMLElement, address: string): HTMLElement | null {
  return sidebar.querySelector(`a[href="${CSS.escape(address)}"]`);
}

/** The addresses under which the sidebar may list the place at hand, the nearest first. */
function whereabouts(): string[] {
  const addresses: string[] = [];
  for (let holder = document.getElementById(location.hash.slice(1)); holder !== null; holder = holder.parentElement) {
    if (holder.id !== "") addresses.push(`#${holder.id}`);
  }
  return [...addresses, `${document.querySelector("main > [id]")?.id ?? ""}.html`];
}

function showWhereabouts(sidebar: HTMLElement, rows: readonly Row[]): void {
  const addresses = whereabouts();
  const chapterLink = addresses.map((each) => linkTo(sidebar, each)).filter((link) => link !== null).at(-1);
  const chapter = chapterLink?.closest<HTMLElement>("nav > ul > li") ?? sidebar.querySelector<HTMLElement>(".open");
  if (chapter === null) return;
  sidebar.querySelector(".open")?.classList.remove("open");
  chapter.classList.add("open");
  listEntries(chapter, rows);
  const link = addresses.map((each) => linkTo(sidebar, each)).find((found) => found !== null);
  if (link === undefined) return;
  sidebar.querySelector("[aria-current]")?.removeAttribute("aria-current");
  link.setAttribute("aria-current", "page");
  const offset = link.offsetTop - sidebar.scrollTop;
  if (offset < 0 || offset > sidebar.clientHeight - 40) sidebar.scrollTop = link.offsetTop - sidebar.clientHeight / 3;
}

/** On a narrow screen the sidebar is a menu behind the button. */
function startMenu(sidebar: HTMLElement, button: HTMLElement): void {
  const setOpen = (isOpen: boolean): void => {
    button.setAttribute("aria-expanded", String(isOpen));
    sidebar.classList.toggle("shown", isOpen);
  };
  button.hidden = false;
  button.addEventListener("click", () => {
    setOpen(!sidebar.classList.contains("shown"));
  });
  document.addEventListener("click", (event) => {
    if (event.target instanceof Element && event.target.closest("a") !== null) setOpen(false);
  });
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape") setOpen(false);
  });
}

export function startSidebar(sidebar: HTMLElement, button: HTMLElement, rows: readonly Row[]): void {
  const follow = (): void => {
    showWhereabouts(sidebar, rows);
  };
  startMenu(sidebar, button);
  addEventListener("hashchange", follow);
  document.addEventListener("DOMContentLoaded", follow);
}
