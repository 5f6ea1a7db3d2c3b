import type { Cell } from './sheet.js';

const PART =
  'part, part id, part number, part no, part nr, part code, sku, sku nr, sku id, sku code, reference, ref, ' +
  'reference piece, reference article, code article, code piece, item id, item number, item no, item code, ' +
  'material number, material, product id, product code, code produit, article, piece, item, product, produit, pn';
const SITE =
  'depot, site, depot id, site id, depot code, site code, code depot, code site, location, location id, ' +
  'location code, branch, store, store id, agence, magasin, plant, emplacement, lieu, depot name, warehouse, entrepot';

/** The English and French headers that each field is known by. Where a sheet has two, the earlier wins. */
const WORDS = {
  part: PART,
  site: SITE,
  depot: SITE,
  date:
    'date, day, jour, order date, sale date, sales date, invoice date, posting date, transaction date, ' +
    'date de vente, date vente, date de commande, date commande, date facture, timestamp, datetime, ' +
    'period, periode, week, semaine, month, mois',
  year: 'year, annee, an',
  scenario: 'scenario',
  quantity:
    'quantity, qty, quantite, qte, units, unites, demand, demande, quantity sold, qty sold, units sold, sold, ' +
    'order quantity, order qty, quantite vendue, qte vendue, consumption, consommation, usage, sorties, sales, ventes',
  id: 'id, code, identifiant',
  name: 'name, nom, description, designation, libelle, label',
  role: 'role, type',
  lat: 'lat, latitude',
  lon: 'lon, longitude, lng, long',
  x: 'x',
  y: 'y',
  capacity: 'capacity, capacite',
  overflowCost: 'overflow cost, cout de debordement',
  kind: 'kind, type, origine',
  size: 'size, volume, taille, encombrement',
  price: 'price, unit price, prix, prix unitaire, cost price, unit cost, cout unitaire, cost',
  stock: 'stock, opening stock, on hand, qty on hand, inventory, stock initial, quantity, qty, quantite, qte',
  holdingCost: 'holding cost, holding, cout de stockage, cout de possession',
  lostSaleCost: 'lost sale cost, lost sales cost, stockout cost, shortage cost, cout de rupture',
  demand:
    'demand, daily demand, mean demand, demand per day, rate, demande, demande moyenne, demande par jour',
  variance: 'variance, demand variance',
  substitute: 'substitute, substitut, alternative, remplacant',
  for: 'for, replaces, original, pour, remplace',
  unitCost: 'unit cost, cost, cout unitaire, cout',
  everyDays: 'every days, every, interval, intervalle, tous les',
  firstDay: 'first day, premier jour',
  from: 'from, origin, de, depart, origine',
  to: 'to, destination, a, vers, arrivee',
  km: 'km, distance, distance km',
  setting: 'setting, parameter, key, name, parametre, nom',
  value: 'value, valeur',
  note: 'note, notes, comment, commentaire, description',
};

export type Field = keyof typeof WORDS;

export const FIELDS = Object.keys(WORDS) as Field[];

/** `Quantité (unités)` and `QUANTITE` are one word. */
export function wordOf(cell: Cell): string {
  return String(cell ?? '')
    .slice(0, 200)
    .normalize('NFD')
    .toLowerCase()
    .replace(/(?<=\S\s*)[([].*?[)\]]|[^\p{L}\p{N}]/gu, '');
}

/** The words in a list such as `day, order date`. */
export function wordsIn(list: string): string[] {
  return list.split(', ').map(wordOf);
}

export const HEADER_WORDS = Object.fromEntries(
  FIELDS.map((field) => [field, wordsIn(WORDS[field])]),
) as Record<Field, string[]>;

const ALL_WORDS = new Set(Object.values(HEADER_WORDS).flat());

export function isHeaderWord(cell: Cell): boolean {
  return ALL_WORDS.has(wordOf(cell));
}
