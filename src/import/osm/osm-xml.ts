/* OpenStreetMap's XML, as the website, Overpass and editors export it. */
import { InputError } from '../../input-error.ts';
import { BadRow, decimal } from '../files/row.ts';
import type { Readable } from '../files/source.ts';
import { readXml, type XmlElement } from '../files/xml.ts';
import type { Report } from '../report.ts';
import { Elements, MEMBER_TYPES, NO_TAGS, type Tags } from './elements.ts';

function numberIn({ name, attributes }: XmlElement, attribute: string): number {
  const number = decimal(attributes[attribute] ?? '');
  if (!Number.isFinite(number))
    throw new BadRow(`the ${attribute} of a ${name} is not a number`, attributes[attribute]);
  return number;
}

function tagsOf({ children }: XmlElement): Tags {
  const pairs = children.filter(({ name }) => name === 'tag').map(({ attributes: { k, v } }) => [k, v]);
  // A copy, because a slice of the parser's text would keep the whole file in memory.
  return pairs.length === 0 ? NO_TAGS : Object.setPrototypeOf(structuredClone(Object.fromEntries(pairs)), null);
}

export async function readOsmXml(file: Readable, report: Report, elements = new Elements()): Promise<Elements> {
  elements.beginFile(file.name);
  const unlessDeleted =
    (add: (id: number, element: XmlElement) => void) =>
    (element: XmlElement): void => {
      if (element.attributes.action === 'delete' || element.attributes.visible === 'false') return;
      report.attempt(file.name, element.line, () => add(numberIn(element, 'id'), element));
    };

  /** Overpass may put positions on a way's own references, and leave the nodes out. */
  const nodeOf = (nd: XmlElement): number => {
    if (nd.attributes.lat) elements.addNode(numberIn(nd, 'ref'), numberIn(nd, 'lon'), numberIn(nd, 'lat'), NO_TAGS);
    return numberIn(nd, 'ref');
  };

  await readXml(file, {
    node: unlessDeleted((id, node) => elements.addNode(id, numberIn(node, 'lon'), numberIn(node, 'lat'), tagsOf(node))),
    way: unlessDeleted((id, way) => elements.addWay(id, way.all('nd').map(nodeOf), tagsOf(way))),
    relation: unlessDeleted((id, relation) => {
      const members = relation.all('member').map((member) => {
        const type = MEMBER_TYPES.find((each) => each === member.attributes.type);
        if (!type) throw new BadRow('a member is not a node, way or relation', member.attributes.type);
        return { type, id: numberIn(member, 'ref'), role: member.attributes.role ?? '' };
      });
      elements.addRelation({ id, members, tags: tagsOf(relation) });
    }),
    remark: ({ content }) => {
      if (!content.includes('error')) return;
      throw new InputError(`${file.name} is incomplete, as the server gave up on it`, 'export a smaller area');
    },
  });
  return elements;
}
