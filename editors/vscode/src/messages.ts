// What the page of the visual editor and the process of its engine tell each other. Each body is in Base64.
export interface PageRequest { route: string; body: string; name: string }
export interface PageReply { status: number; body: string; fileName: string }

/** The process reads a request by its length, which comes first and has so many digits. */
export const lengthDigits = 10;
