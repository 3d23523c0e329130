import type { Oddsmith } from "./types.js";

export type * from "./types.js";
export const build: Oddsmith["build"];
export const validate: Oddsmith["validate"];
export const check: Oddsmith["check"];
export const diff: Oddsmith["diff"];
