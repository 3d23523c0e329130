/** Lines and columns count from 1. The line is 0 if there is no place. */
export interface Range {
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Fix {
  title: string;
  edits: (Range & { new_text: string })[];
}

/** This is what `--message-format json` prints. */
export interface Diagnostic extends Range {
  severity: "error" | "warning" | "note";
  code: string;
  /** The message, followed by the hint. */
  message: string;
  hint: string;
  related?: (Range & { message: string })[];
  fixes: Fix[];
}

export interface OutputFile {
  /** It may have folders, with forward slashes. */
  name: string;
  bytes: Uint8Array;
}

export interface Options {
  /** Files in memory, by their paths. In Node.js, all other paths are read from the disk. */
  files?: Record<string, string | Uint8Array>;
  /** Such as "tei:4.11.0", "mei:5.0", a file or a URL. It applies where the ODD names no source. */
  source?: string;
  /** The ident of one of several schemaSpecs. */
  spec?: string;
  catalogs?: string[];
  /** Read nothing outside these folders but the files that the call names. */
  roots?: string[];
  /** Never download. */
  offline?: boolean;
}

export interface WarningOptions {
  /** Treat warnings as errors. */
  strict?: boolean;
  /** The codes of warnings to drop. */
  disable?: string[];
}

export type Format =
  "rng" | "rnc" | "sch" | "xsd" | "dtd" | "modular-dtd" | "odd" | "html" | "site" | "markdown" | "tei" | "docx" | "latex" | "p2x" | "ref" | "all";

export interface BuildOptions extends Options, WarningOptions {
  /** The default is "rng". */
  to?: Format[];
  /** The stem of the file names. The default is the schema's ident. */
  name?: string;
  language?: string;
  /** The paths of the project's own style sheet and logo, for the manuals. */
  css?: string;
  logo?: string;
}

export interface ValidateOptions extends Options, WarningOptions {
  /** An ODD, a .rng, a .sch or a .dtd. The default is what each document names. */
  schema?: string;
  schematron?: boolean;
  xinclude?: boolean;
  phase?: string;
  /** How many errors to report for each document, or 0 for all. */
  maxErrors?: number;
}

export interface CheckOptions extends Options, WarningOptions {
  language?: string;
}

export interface DiffOptions extends Options {
  oldSource?: string;
  newSource?: string;
  oldSpec?: string;
  newSpec?: string;
}

export interface Result {
  /** It is true if the command would exit with 0. */
  ok: boolean;
  diagnostics: Diagnostic[];
}

export interface BuildResult extends Result {
  files: OutputFile[];
}

export interface CheckResult extends Result {
  /** Such as "conformant" or "unclean". It is null if the ODD has errors. */
  standing: string | null;
}

export interface DiffResult extends Result {
  /** Such as "same" or "narrower". It is null if a schema has errors. */
  verdict: string | null;
  /** Documents that only one of the schemas accepts: only-old.xml and only-new.xml. */
  witnesses: OutputFile[];
}

/** Each function does what the command of its name does. A mistake in a file comes back as a diagnostic. */
export interface Oddsmith {
  build: (odd: string, options?: BuildOptions) => Promise<BuildResult>;
  validate: (documents: string | string[], options?: ValidateOptions) => Promise<Result>;
  check: (odd: string, options?: CheckOptions) => Promise<CheckResult>;
  diff: (oldSchema: string, newSchema: string, options?: DiffOptions) => Promise<DiffResult>;
}
