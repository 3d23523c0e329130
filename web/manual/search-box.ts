import { fold, makeSearch, wordsOf, type Hit, type Row } from "./search";

const MOST_RESULTS = 40;

/** An element with text in it, and a mark around the first of the words that occurs. */
function marked(tag: string, text: string, words: readonly string[]): HTMLElement {
  const element = document.createElement(tag);
  const folded = fold(text);
  const word = words.find((each) => folded.includes(each)) ?? "";
  const at = folded.indexOf(word);
  const mark = document.createElement("mark");
  mark.textContent = text.slice(at, at + word.length);
  element.append(text.slice(0, at), word === "" ? "" : mark, text.slice(at + word.length));
  return element;
}

function optionFor({ row, excerpt }: Hit, index: number, words: readonly string[]): HTMLAnchorElement {
  const [address, title, sort, holder] = row;
  const option = document.createElement("a");
  option.href = address;
  option.id = `page:result-${String(index)}`;
  option.tabIndex = -1;
  option.setAttribute("role", "option");
  option.append(
    marked(sort === "" ? "strong" : "code", title, words),
    marked("small", holder === "" ? sort : holder, []),
    marked("span", excerpt, words),
  );
  return option;
}

export function startSearch(input: HTMLInputElement, list: HTMLElement, rows: readonly Row[]): void {
  const search = makeSearch(rows);
  let options: HTMLAnchorElement[] = [];
  let current = 0;

  function setOpen(isOpen: boolean): void {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  }

  function select(index: number): void {
    current = (index + options.length) % Math.max(options.length, 1);
    options.forEach((option, each) => {
      option.setAttribute("aria-selected", String(each === current));
    });
    input.setAttribute("aria-activedescendant", options[current]?.id ?? "");
    options[current]?.scrollIntoView({ block: "nearest" });
  }

  function update(): void {
    const words = wordsOf(input.value);
    options = search(input.value, MOST_RESULTS).map((hit, index) => optionFor(hit, index, words));
    list.replaceChildren(...(options.length > 0 ? options : [marked("p", list.dataset["nothing"] ?? "", [])]));
    setOpen(words.length > 0);
    select(0);
  }

  input.addEventListener("input", update);
  input.addEventListener("focus", update);
  input.addEventListener("blur", () => {
    setOpen(false);
  });
  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") select(current + 1);
    else if (event.key === "ArrowUp") select(current - 1);
    else if (event.key === "Enter" && !list.hidden) options[current]?.click();
    else if (event.key === "Escape") input.blur();
    else return;
    event.preventDefault();
  });
  // The field keeps the focus until the click is over, or the list would close under the pointer.
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
  });
  list.addEventListener("click", () => {
    input.blur();
  });
  document.addEventListener("keydown", (event) => {
    const isShortcut = event.ctrlKey || event.metaKey ? event.key === "k" : event.key === "/";
    if (!isShortcut || event.target === input) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}
