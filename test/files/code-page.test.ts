import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { decodeText } from '../../src/files/text.js';
import { file } from './fixtures.js';

it.each([
  ['windows-1252', 'Fès;Meknès;Salé'],
  ['windows-1252', 'Disque Ø280;Écrou n°5;Câble 2,5 mm²;12 €;Huile d’été'],
  ['windows-1252', 'Köln;Stoßdämpfer;Ölfilter;ZÜNDKERZE'],
  ['windows-1252', 'A Coruña;Nº artículo;São João;Conexões;Århus;Tromsø'],
  ['windows-1252', '£12;½ inch;Bosch®'],
  ['windows-1252', 'Škoda'],
  ['windows-1252', 'Citroën;ŠKODA;Dépôt'],
  ['windows-1250', 'Łódź;Gdańsk'],
  ['windows-1250', 'Plzeň;Brzdové destičky;Olejový filtr;Řemen;Ložisko'],
  ['windows-1250', 'Braşov;Piteşti;Plăcuţe frână'],
  ['windows-1254', 'İzmir;Eskişehir;Yağ filtresi;Balatası'],
  ['windows-1251', 'Москва;Казань;Колодки;Фильтр'],
  ['windows-1251', 'МОСКВА;ФИЛЬТР МАСЛЯНЫЙ'],
  ['windows-1251', 'Київ;Львів;Фільтр'],
  ['windows-1256', 'الرباط;فاس'],
  ['windows-1256', 'Dépôt;Quantité;الدار البيضاء;مراكش'],
  ['windows-1253', 'Αθήνα;Θεσσαλονίκη;Φίλτρο λαδιού'],
  ['cp850', 'Dépôt;Référence;Quantité;Fès'],
  ['cp850', 'Köln;München;Stück'],
  ['cp866', 'Москва;Казань;Колодки'],
  ['macintosh', 'Dépôt;Référence;Quantité;Fès'],
])('knows %s by %s', (encoding, text) => {
  const warnings: string[] = [];
  const onWarning = ({ message }) => warnings.push(message);
  expect(decodeText(file('a.csv', iconv.encode(text, encoding)), { onWarning })).toBe(text);
  expect(warnings).toEqual([expect.stringContaining(`read as ${encoding}`)]);
});
