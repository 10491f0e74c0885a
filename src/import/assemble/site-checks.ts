import type { City, RowOf } from '../../city/city.ts';
import { metresBetween, type Point } from '../../city/geometry.ts';
import { rowsOf } from '../../city/table.ts';
import { counted } from '../../city/text.ts';
import { siteName } from '../../places/gazetteer.ts';
import { SITE_ROAD_METRES, SITE_WALK_METRES, siteAt } from '../../routing/advice/forms/sites.ts';
import { ON_FOOT } from '../../routing/street/walking.ts';
import type { Report } from '../report.ts';

/** A site with no name, or none but "P+R", is called after the nearest stop or place. */
export function namedSites(
  sites: RowOf<'sites'>[],
  landmarks: readonly { name: string; point: Point }[],
): RowOf<'sites'>[] {
  return sites.map((site) => {
    if (!/^(park\s*(&|\+|and)\s*ride|P\s*[+&]\s*R)?$/i.test(site.name)) return site;
    const metresTo = ({ point }: { point: Point }): number => metresBetween(point, site.point);
    return { ...site, name: landmarks.toSorted((a, b) => metresTo(a) - metresTo(b))[0]?.name ?? site.name };
  });
}

export function reportSites(city: City, served: ReadonlySet<number>, report: Report): void {
  const usable = rowsOf(city.sites).filter((index) => {
    const site = siteAt(city, ON_FOOT, index);
    const hasService = site.access().some(({ stop }) => served.has(stop));
    const fault = !site.kerb()
      ? `no road within ${SITE_ROAD_METRES} m`
      : !hasService && `no served stop within a walk of ${SITE_WALK_METRES} m`;
    if (fault) report.warn(`${siteName(city, index)} cannot be used: it has ${fault}.`);
    return !fault;
  });
  if (city.sites.count > 0) report.tell(`${counted(city.sites.count, 'Park & Ride site')}, ${usable.length} usable.`);
}
