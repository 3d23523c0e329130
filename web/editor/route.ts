import { useLayoutEffect, useState } from "preact/hooks";
import type { Kind, Place } from "./types";

export const kinds: Record<Kind, { one: string; many: string }> = {
  "element": { one: "Element", many: "Elements" },
  "attribute-class": { one: "Attribute class", many: "Attribute classes" },
  "model-class": { one: "Model class", many: "Model classes" },
  "datatype": { one: "Datatype", many: "Datatypes" },
  "macro": { one: "Macro", many: "Macros" },
};

export function isKind(name: string): name is Kind {
  return Object.hasOwn(kinds, name);
}

export function href(...steps: string[]): string {
  return `#/${steps.map(encodeURIComponent).join("/")}`;
}

export function sourceHref({ line, included }: Place): string {
  return href("source", String(line), ...included === "" ? [] : [included]);
}

export function go(...steps: string[]): void {
  location.hash = href(...steps);
}

function steps(): string[] {
  try {
    return location.hash.split("/").slice(1).map(decodeURIComponent);
  } catch {
    return [];
  }
}

/** The screen, then for a list the item, its tab and its attribute. */
export function useRoute(): string[] {
  const [route, setRoute] = useState(steps);
  useLayoutEffect(() => {
    const follow = (): void => { setRoute(steps()); };
    addEventListener("hashchange", follow);
    return () => { removeEventListener("hashchange", follow); };
  }, []);
  return route;
}
