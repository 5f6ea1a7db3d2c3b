import iconv from 'iconv-lite';

const WESTERN = 'éèàüäöóáíñçêãâôßúîûëïåøæõùòìœšž';
const CYRILLIC = 'оаеинтрслвкмпдуяыьзбгчйіхжшюцщфэїєёъ';

/** The letters beyond ASCII that text in each code page has, commonest first. The first page is the default. */
const CODE_PAGES = [
  ['windows-1252', WESTERN],
  ['windows-1250', 'áíéłěóąęýřžčšżśőćńăůüöşţúîâűňäźđľťďô'],
  ['windows-1254', 'ıüşçğöİâî'],
  ['windows-1251', CYRILLIC],
  ['windows-1256', 'اليمرونتبةدسعفكقهحجطشزصخأإضىغثئذءظآؤéèàçêâô'],
  ['windows-1253', 'αοτιενρσκπμλυηςάίόέγήδωύχώθφβξζψϊ'],
  ['cp850', WESTERN],
  ['cp866', CYRILLIC],
  ['macintosh', WESTERN],
] as const;

const SAMPLE_WORDS = 500;
const SAMPLE_BYTES = 4_000_000;
/** Signs that stand beside a word, or inside one. */
const SIGN = /(?<!\p{L})[£€§«„“‘¿¡±µØø⌀]|[°ºª²³¼½¾®©™»”…€](?!\p{L})|[\u00a0’´–—×·•]|(?<=n)[°º]/giu;
/** What a wrong page makes: a capital inside a word, two scripts in one, or a run of accented letters. */
const GARBLE =
  /\p{Ll}(?=\p{Lu})(?:(?<=\P{ASCII})|(?=\P{ASCII}))|\p{sc=Latin}(?=[^\P{L}\p{sc=Latin}])|[^\P{L}\p{sc=Latin}](?=\p{sc=Latin})|(?=[^\P{sc=Latin}\p{ASCII}]{4})./gu;
/** The cost of one such slip, beside the logarithm of a letter's rank. */
const SLIP_COST = 8;

/**
 * The code page in which the words of `bytes` read best, and one of those words. Windows-1252 stands unless it makes
 * nonsense, and another page far less.
 */
export function guessCodePage(bytes: Buffer): { encoding: string; example: string } {
  const words = new Set<string>();
  for (const [word] of bytes.toString('latin1', 0, SAMPLE_BYTES).matchAll(/[a-z\x80-\xff]{1,40}/gi)) {
    if (/[\x80-\xff]/.test(word) && words.add(word).size === SAMPLE_WORDS) break;
  }
  const sample = Buffer.from([...words].join(' '), 'latin1');
  const [usual, ...others] = CODE_PAGES.map(([encoding, letters]) => {
    const text = iconv.decode(sample, encoding);
    return { encoding, example: text.split(' ')[0], ...misfitOf(text, letters) };
  });
  const better = others.filter(({ slips }) => slips < usual.slips / 3);
  return better.sort((a, b) => a.cost - b.cost)[0] ?? usual;
}

function misfitOf(text: string, letters: string): { slips: number; cost: number } {
  const ranks = (text.replace(SIGN, '').match(/\P{ASCII}/gu) ?? []).map(
    (letter) => 1 + Math.max(letters.indexOf(letter), letters.indexOf(letter.toLowerCase())),
  );
  const slips = ranks.filter((rank) => rank === 0).length + (text.match(GARBLE)?.length ?? 0);
  return { slips, cost: ranks.reduce((cost, rank) => cost + Math.log(rank || 1), SLIP_COST * slips) };
}
