import { wordsIn } from './header-words.js';

const NAMES = {
  sites: 'sites, site, depots, locations',
  parts: 'parts, pieces, articles, products, produits',
  items: 'items, stock, stocks, inventory',
  substitutions: 'substitutions, substitutes, equivalences',
  supply: 'supply, supplies, approvisionnement, approvisionnements',
  distances: 'distances',
  settings: 'settings, parameters, parametres',
  history: 'history, demand history, sales, historique, ventes',
};

export type TableName = keyof typeof NAMES;

export const TABLE_NAMES = Object.keys(NAMES) as TableName[];

/** The table that a file or sheet holds, by its title. Google Sheets saves a sheet as `Book - sites`. */
export function tableNamed(title: string): TableName | undefined {
  const [word] = wordsIn(title.split(' - ').at(-1)!);
  return TABLE_NAMES.find((name) => wordsIn(NAMES[name]).includes(word));
}
