import { quoted, type Row } from '../sheets/sheet.js';
import type { Table } from './table.js';

const NUMBER = String.raw`\d+(?:[.,]\d+)?`;
/** `33°35'17"N`, `N 33.588` or `-7.6°`. West is O in French and Spanish, and so is east in German. */
const ANGLE = new RegExp(
  String.raw`^([NSEW-])? ?(${NUMBER}) ?[°º]? ?(?:(${NUMBER}) ?['′’] ?(?:(${NUMBER}) ?(?:["″”]|'')?)?)? ?([NSEW])?$`,
  'i',
);
const PAIR = /^\(?(.+?)(?: ?; ?|, |(?<=\.\d+°?),|(?<=[NS]),? ?(?=\d)|(?<=\.\d+) (?=-?\d))(.+?)\)?$/i;
const HEMISPHERES = { lat: /[NS]/i, lon: /[EW]/i };

/** A site's latitude and longitude, from a column each or from one cell, as a map shows them. */
export function coordinatesIn(table: Table, row: Row): { lat?: number; lon?: number } {
  const both = table.cell(row, 'lat') === undefined ? table.text(row, 'coordinates') : undefined;
  if (both === undefined) return { lat: angleIn(table, row, 'lat'), lon: angleIn(table, row, 'lon') };
  const [, first = '', second = ''] = PAIR.exec(both) ?? [];
  const [lat, lon] = [degreesOf(first, 'lat'), degreesOf(second, 'lon')];
  if (lat !== undefined && lon !== undefined) return { lat, lon };
  table.refuse(
    row,
    'coordinates',
    `must be a latitude and a longitude, as in 33.59, -7.61, not ${quoted(both)}`,
  );
  return {};
}

function angleIn(table: Table, row: Row, field: 'lat' | 'lon'): number | undefined {
  const text = String(table.cell(row, field));
  return (/[°ºNSEW]/i.test(text) ? degreesOf(text, field) : undefined) ?? table.number(row, field);
}

function degreesOf(text: string, field: 'lat' | 'lon'): number | undefined {
  const [, before = '', degrees, minutes = '0', seconds = '0', after = ''] = ANGLE.exec(text.trim()) ?? [];
  const side = before + after;
  if (!degrees || side.length > 1 || (/\w/.test(side) && !HEMISPHERES[field].test(side))) return undefined;
  const [d, m, s] = [degrees, minutes, seconds].map((figure) => Number(figure.replace(',', '.')));
  return Number(((/[SW-]/i.test(side) ? -1 : 1) * (d + m / 60 + s / 3600)).toFixed(7));
}
