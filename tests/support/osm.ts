/* Small OpenStreetMap extracts, drawn as text and written as real PBF or XML. */
import { zlibSync } from 'fflate';
import { PbfWriter } from 'pbf';
import { eastScale, METRES_PER_DEGREE } from '../../src/city/geometry.ts';
import { file } from './files.ts';

const [WEST, NORTH] = [-1.2, 53];

/** The point so many metres east and south of the top left of every sketch. */
export const pointAt = (east, south) => [
  WEST + east / METRES_PER_DEGREE / eastScale(NORTH),
  NORTH - south / METRES_PER_DEGREE,
];

/** Where each letter of a sketch is. A column or a row is `metres` wide; anything but letters is decoration. */
export function pointsOf(sketch, metres = 100) {
  const rows = sketch.replace(/^\n/, '').split('\n');
  const indent = Math.min(...rows.filter((row) => row.trim()).map((row) => row.search(/\S/)));
  return Object.fromEntries(
    rows.flatMap((row, y) =>
      [...row.matchAll(/[a-z]/gi)].map((found) => [found[0], pointAt((found.index - indent) * metres, y * metres)]),
    ),
  );
}

/** "highway=primary name=High Street" */
const tagsOf = (text = '') =>
  text
    .split(/ (?=[\w:]+=)/)
    .filter(Boolean)
    .map((tag) => tag.split('='));

/** Real ids no longer fit in 32 bits. */
const nodeId = (letter) => 2 ** 33 + letter.charCodeAt(0);
const wayIdIn = (ways, letters) => Object.keys(ways).indexOf(letters) + 1 || 999;

export const deltas = (values) => values.map((value, i) => value - (values[i - 1] ?? 0));

export function message(write) {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

export function block(type, content, compressed) {
  const blob = message((pbf) => {
    if (!compressed) return pbf.writeBytesField(1, content);
    pbf.writeVarintField(2, content.length);
    pbf.writeBytesField(3, zlibSync(content));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Uint8Array.of(0, 0, 0, header.length), header, blob]);
}

/**
 * `ways` and `nodes` give tags by letters: `{ ABC: 'highway=primary' }`. A letter that is not in `points` is a node
 * cut out of the extract. A relation is `['from:AB via:B to:BC', tags]`, where one letter is a node.
 */
export function pbfBytes(points, { ways = {}, nodes = {}, relations = [], dense = true, features = [] }) {
  const strings = [''];
  const stringId = (text) => (strings.includes(text) ? strings.indexOf(text) : strings.push(text) - 1);
  const wayId = (letters) => wayIdIn(ways, letters);
  const units = (letter, axis) => Math.round(points[letter][axis] * 1e7);
  const group = (field, items, write) =>
    message((pbf) =>
      items.forEach((item, i) =>
        pbf.writeBytesField(
          field,
          message((own) => write(own, item, i)),
        ),
      ),
    );
  const writeTags = (pbf, text) =>
    [0, 1].forEach((part) =>
      pbf.writePackedVarint(
        2 + part,
        tagsOf(text).map((tag) => stringId(tag[part])),
      ),
    );

  const letters = Object.keys(points);
  const groups = [
    dense
      ? group(2, [letters], (pbf) => {
          pbf.writePackedSVarint(1, deltas(letters.map(nodeId)));
          pbf.writePackedSVarint(8, deltas(letters.map((letter) => units(letter, 1))));
          pbf.writePackedSVarint(9, deltas(letters.map((letter) => units(letter, 0))));
          pbf.writePackedVarint(
            10,
            letters.flatMap((letter) => [...tagsOf(nodes[letter]).flat().map(stringId), 0]),
          );
        })
      : group(1, letters, (pbf, letter) => {
          pbf.writeSVarintField(1, nodeId(letter));
          writeTags(pbf, nodes[letter]);
          pbf.writeSVarintField(8, units(letter, 1));
          pbf.writeSVarintField(9, units(letter, 0));
        }),
    group(3, Object.entries(ways), (pbf, [way, tags]) => {
      pbf.writeVarintField(1, wayId(way));
      writeTags(pbf, tags);
      pbf.writePackedSVarint(8, deltas([...way].map(nodeId)));
    }),
    group(4, relations, (pbf, [list, tags], i) => {
      const members = list.split(' ').map((member) => member.split(':'));
      pbf.writeVarintField(1, i + 1);
      writeTags(pbf, tags);
      pbf.writePackedVarint(
        8,
        members.map(([role]) => stringId(role)),
      );
      pbf.writePackedSVarint(9, deltas(members.map(([, name]) => (name.length > 1 ? wayId(name) : nodeId(name)))));
      pbf.writePackedVarint(
        10,
        members.map(([, name]) => Number(name.length > 1)),
      );
    }),
  ];

  const header = message((pbf) => ['OsmSchema-V0.6', ...features].forEach((name) => pbf.writeStringField(4, name)));
  const data = message((pbf) => {
    pbf.writeBytesField(
      1,
      message((table) => strings.forEach((text) => table.writeStringField(1, text))),
    );
    for (const bytes of groups) pbf.writeBytesField(2, bytes);
  });
  return Buffer.concat([block('OSMHeader', header, false), block('OSMData', data, dense)]);
}

export const osmFile = (points, elements) => file('map.osm.pbf', pbfBytes(points, elements));

/** The same extract as `pbfBytes` makes, in XML. */
export function osmXml(points, { ways = {}, nodes = {}, relations = [] }) {
  const element = (name, id, tags, parts = [], more = '') =>
    [
      `<${name} id="${id}"${more}>`,
      ...parts,
      ...tagsOf(tags).map(([k, v]) => `<tag k="${k}" v="${v.replaceAll('&', '&amp;')}"/>`),
      `</${name}>`,
    ].join('');
  const member = ([role, name]) =>
    `<member type="${name.length > 1 ? 'way' : 'node'}" ref="${name.length > 1 ? wayIdIn(ways, name) : nodeId(name)}" role="${role}"/>`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<osm version="0.6">',
    ...Object.entries(points).map(([letter, [lon, lat]]) =>
      element('node', nodeId(letter), nodes[letter], [], ` lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"`),
    ),
    ...Object.entries(ways).map(([way, tags]) =>
      element(
        'way',
        wayIdIn(ways, way),
        tags,
        [...way].map((letter) => `<nd ref="${nodeId(letter)}"/>`),
      ),
    ),
    ...relations.map(([list, tags], i) =>
      element(
        'relation',
        i + 1,
        tags,
        list.split(' ').map((each) => member(each.split(':'))),
      ),
    ),
    '</osm>',
  ].join('\n');
}
