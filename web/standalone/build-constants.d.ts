// packaging/web.py puts in the values.

/** The size of oddsmith.wasm.gz. */
declare const ENGINE_BYTES: number;
/** The files of the page, and a hash of them all. */
declare const PAGE_FILES: string[];
declare const PAGE_VERSION: string;
