/** A place in the manual. The sort is empty for a section; only an attribute has a holder. */
export type Row = readonly [address: string, title: string, sort: string, holder: string, summary: string, details: string];

export interface Hit {
  readonly row: Row;
  /** A piece of the text, with the first word that matched near its start. */
  readonly excerpt: string;
}

interface Folded {
  readonly row: Row;
  readonly name: string;
  readonly holder: string;
  readonly text: string;
}

/** Without case and accents, and as long as it was, so that positions carry over. */
export function fold(text: string): string {
  return text.replace(/[A-Z]+|[^\0-\x7f]/g, (found) => {
    const lower = found.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
    return lower.length === found.length ? lower : found;
  });
}

export function wordsOf(query: string): string[] {
  return fold(query).split(/[\s<>/@]+/).filter((word) => word !== "");
}

function textOf(row: Row): string {
  return `${row[4]} ${row[5]}`;
}

/** Lower is better. */
function rankOfWord(item: Folded, word: string): number {
  const at = item.name.indexOf(word);
  if (item.name === word) return 0;
  if (item.holder === word) return 1;
  if (at === 0) return 2;
  if (at > 0) return /[\s.:_-]/.test(item.name.charAt(at - 1)) ? 3 : 4;
  const found = item.text.indexOf(word);
  return found < 0 ? Infinity : found < item.row[4].length ? 6 : 7;
}

function rankOf(item: Folded, words: readonly string[], query: string): number {
  const ranks = words.map((word) => rankOfWord(item, word));
  // The name of its holder alone is no reason to list an attribute.
  if (ranks.every((rank) => rank === 1)) return Infinity;
  const isAttribute = item.holder !== "";
  const sort = query.startsWith("@") ? (isAttribute ? 0 : 5) : isAttribute ? 0.5 : item.row[1].startsWith("<") ? 0 : 0.25;
  const isPhrase = words.length > 1 && item.text.includes(words.join(" "));
  const hasSameCase = item.row[1].includes(query);
  return ranks.reduce((sum, rank) => sum + rank) + sort - (isPhrase ? 1 : 0) - (hasSameCase ? 0.1 : 0);
}

function excerptOf(item: Folded, words: readonly string[]): string {
  const text = textOf(item.row);
  const at = [words.join(" "), ...words].map((word) => item.text.indexOf(word)).find((found) => found >= 0) ?? 0;
  const start = at < 60 ? 0 : text.lastIndexOf(" ", at - 30) + 1 || at - 30;
  return (start > 0 ? "… " : "") + text.slice(start, start + 200);
}

export function makeSearch(rows: readonly Row[]): (query: string, most: number) => Hit[] {
  const bare = (name: string): string => fold(name).replace(/[<>@]/g, "");
  let items: Folded[] | undefined;
  return (query, most) => {
    const words = wordsOf(query);
    if (words.length === 0) return [];
    items ??= rows.map((row) => ({ row, name: bare(row[1]), holder: bare(row[3]), text: fold(textOf(row)) }));
    return items
      .map((item) => ({ item, rank: rankOf(item, words, query.trim()) }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => a.rank - b.rank || a.item.name.length - b.item.name.length)
      .slice(0, most)
      .map(({ item }) => ({ row: item.row, excerpt: excerptOf(item, words) }));
  };
}
