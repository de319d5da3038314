// Finds where one visible character ends.
// Intl.Segmenter would add 3 MB to the binary and a third to its start-up time.
// The tests compare these rules with it.
let cluster: RegExp | null = null;

function clusterPattern(): RegExp {
  const extend = String.raw`[\p{Grapheme_Extend}\p{Mc}\p{Emoji_Modifier}\u200d\u0e33\u0eb3]`;
  const pictures = String.raw`\p{Extended_Pictographic}(?:${extend}*\u200d\p{Extended_Pictographic})*`;
  const hangul = String.raw`[\u1100-\u115f]*[\uac00-\ud7a3\u1160-\u11a7][\u1160-\u11a7]*[\u11a8-\u11ff]*`;
  const consonant = String.raw`[\u0915-\u0939\u0995-\u09b9\u0a95-\u0ab9\u0b15-\u0b39\u0c15-\u0c39\u0d15-\u0d3a]`;
  const virama = String.raw`[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d]`;
  const conjunct = String.raw`${consonant}(?:${virama}\u200d?${consonant})+`;
  const base = String.raw`\p{Regional_Indicator}{2}|${pictures}|${hangul}|${conjunct}|[^]`;
  return new RegExp(String.raw`\r\n|\p{Cc}|(?:${base})${extend}*`, "uy");
}

/** Where the grapheme that starts at `start` ends. */
export function graphemeEnd(text: string, start: number): number {
  if (start + 1 >= text.length) return text.length;
  const unit = text.charCodeAt(start);
  // Nothing below U+0300 joins its neighbour, but for CR LF.
  if (unit < 0x300 && unit !== 13 && text.charCodeAt(start + 1) < 0x300) return start + 1;
  cluster ??= clusterPattern();
  cluster.lastIndex = start;
  return cluster.test(text) ? Math.max(cluster.lastIndex, start + 1) : start + 1;
}
