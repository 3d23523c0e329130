const SHOWN_FOR_MS = 1500;

/** Where the browser keeps the clipboard to itself, the text is selected for Ctrl-C. */
async function copy(code: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(code.textContent ?? "");
    return true;
  } catch {
    getSelection()?.selectAllChildren(code);
    return false;
  }
}

/** Gives each listing a button. Its word is drawn by CSS, so that it is no part of a selection. */
export function addCopyButtons(): void {
  const { copy: label = "", copied: labelAfter = "" } = document.body.dataset;
  for (const code of document.querySelectorAll("pre > code")) {
    const button = document.createElement("button");
    button.type = "button";
    button.className = "copy";
    button.ariaLabel = label;
    button.addEventListener("click", () => {
      void copy(code).then((isCopied) => {
        if (!isCopied) return;
        button.ariaLabel = labelAfter;
        setTimeout(() => (button.ariaLabel = label), SHOWN_FOR_MS);
      });
    });
    code.before(button);
  }
}
