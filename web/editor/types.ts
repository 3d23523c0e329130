// What the server sends. src/app/editor/ makes these.

export type Kind = "element" | "attribute-class" | "model-class" | "datatype" | "macro";
export type ChangeStatus = "absent" | "selected" | "changed" | "new";
export type Arguments = Record<string, string>;

export type SettingName =
  "title" | "author" | "publisher" | "ident" | "namespace" | "prefix" | "ns" | "start" | "docLang" | "targetLang" | "source";

export interface State {
  revision: number;
  isOpen: boolean;
  file?: string;
  hasFile?: boolean;
  isSaved?: boolean;
  changedOnDisk?: string[];
  unsavedIncludes?: string[];
  /** The files that the ODD includes and the editor can change: each path has the name to show. */
  includes: Record<string, string>;
  /** The schemaSpec stands in this file, which the editor cannot change. */
  schemaSpecElsewhere?: string;
  canUndo?: boolean;
  canRedo?: boolean;
  schemas: string[];
  sources: string[];
  /** Null while the ODD does not compile. */
  settings: Record<SettingName, string> | null;
}

export interface StartScreen {
  folder: string;
  files: string[];
  releases: string[];
  presets: { name: string; group: string; title: string; description: string }[];
}

export interface Entry { key: string; name: string; kind: Kind; module: string; summary: string; standing: ChangeStatus; sharedIn?: string[] }
export interface List { items: Entry[]; modules: Record<string, string>; types: string[] }

export interface Text { text: string; hasMarkup: boolean }
export type Documentation = Record<"gloss" | "desc" | "altIdent", Text>;

export interface Example { index: number; language: string; markup: string; comments: string[] }

export interface Prose extends Record<"gloss" | "desc" | "remarks" | "valDesc", Text> {
  remarksToRead: string[];
  languages: string[];
  examples: { own: Example[]; inherited: Example[] };
}

export interface Attribute {
  id: string;
  name: string;
  ns: string;
  summary: string;
  standing: ChangeStatus;
  wording: Documentation;
  usage: string;
  type: { datatype: string; name: string; restriction: string; isOther: boolean; min: string; max: string };
  default: string;
  openness: string;
  values: { value: string; wording: Documentation }[];
}

export interface Group { key: string; via: string; isPresent: boolean; attributes: Attribute[] }

export interface Block {
  path: string;
  kind: string;
  name: string;
  isAbsent: boolean;
  value: string;
  takesCount: boolean;
  min: string;
  max: string;
  members: Block[] | null;
}

export interface Constraint {
  name: string;
  summary: string;
  standing: ChangeStatus;
  markup: string;
  rule: Record<"context" | "kind" | "test" | "role" | "message", string> | null;
}

export interface Item extends Entry {
  ns: string;
  place: Place;
  guidelines: string;
  wording: Documentation;
  attributes: { own: Attribute[]; groups: Group[] } | null;
  content: { blocks: Block[] | null; markup: string } | null;
  classes: { key: string; isPresent: boolean }[];
  members: string[];
  constraints: Constraint[];
}

/** The page can show its own places: in the main file, or in the one that `included` names. */
export interface Place { file: string; line: number; column?: number; isOwn: boolean; included: string }
export interface Remark { text: string; depth: number; hint: string; place: Place }
export interface Diagnostic {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  hint: string;
  place: Place;
  /** Only a finding in the ODD has these three. `basis` names it in the command "fix". */
  fixes?: string[];
  basis?: Arguments;
  subject?: { key: string; kind: Kind };
}

export interface Findings extends Record<"additions" | "renames" | "excesses" | "doubts", Remark[]> {
  standing: string;
  meaning: string;
  diagnostics: Diagnostic[];
}

export interface Change {
  key: string;
  kind: Kind | "module" | "";
  mode: string;
  phrases: string[];
  canRevert: boolean;
  place: Place;
}

/** The offsets in a document count as JavaScript does. */
export interface Range { from: number; to: number }
export interface SnippetPart { text: string; isTabStop: boolean }
export interface Completion { label: string; detail: string; description: string; rank: number; leadsOn: boolean; insertion: SnippetPart[]; otherEdit: (Range & { insert: string }) | null }
export interface Hover extends Range { title: string; detail: string; description: string; allowed: string; values: [string, string][]; example: string }

/** The answer to each question. */
export interface Views {
  state: State;
  start: StartScreen;
  list: List;
  item: Item;
  changes: Change[];
  text: { text: string; revision: number };
  findings: Findings;
  explain: Remark[];
  prose: Prose;
  example: Diagnostic[];
  preview: string;
  validate: { diagnostics: Diagnostic[]; skeleton: string[] };
  complete: Range & { items: Completion[] };
  hover: Hover | null;
}
