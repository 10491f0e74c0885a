/** In the order that they are painted. */
export const AREA_KINDS = ['built-up', 'industry', 'campus', 'park', 'wood', 'water'] as const;
export const LINE_KINDS = ['stream', 'canal', 'river', 'coast', 'railway', 'tramway'] as const;

export type AreaKind = (typeof AREA_KINDS)[number];
export type LineKind = (typeof LINE_KINDS)[number];
export type LandscapeKind = AreaKind | LineKind;

/** Most prominent first: when two places share a name, the earlier kind is the one that people mean. */
export const PLACE_KINDS = [
  'city',
  'town',
  'suburb',
  'village',
  'neighbourhood',
  'landmark',
  'station',
  'hospital',
  'university',
  'park',
  'sport',
  'shop',
  'school',
] as const;
export type PlaceKind = (typeof PLACE_KINDS)[number];

export function isDistrict(kind: string): boolean {
  return PLACE_KINDS.slice(0, PLACE_KINDS.indexOf('landmark')).includes(kind as PlaceKind);
}
