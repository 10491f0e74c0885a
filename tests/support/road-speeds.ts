import { HOUR, parseTime } from '../../src/calendar/clock.ts';
import { between } from '../../src/city/geometry.ts';
import { arcAllows, arcEnd, arcStart, Flag, sectionOf } from '../../src/city/streets.ts';
import { rowsOf } from '../../src/city/table.ts';
import { trafficLoad } from '../../src/environment/traffic-volume.ts';
import { Traffic } from '../../src/environment/traffic.ts';

/** The arcs of a numbered road whose middles pass a test. */
export function arcsOfRoad({ sections, junctions }, road, isWanted) {
  const middleOf = (arc) => between(...[arcStart, arcEnd].map((end) => junctions.point.at(end(sections, arc))), 0.5);
  return rowsOf({ count: 2 * sections.count }).filter(
    (arc) => sections.ref.at(sectionOf(arc)) === road && arcAllows(sections, arc, Flag.car) && isWanted(middleOf(arc)),
  );
}

/** The mean speed over some arcs, queues included, with each hour of the week weighted by its traffic. */
export function meanMph(city, arcs, hours = rowsOf({ count: 168 })) {
  const monday = parseTime('2025-03-10T00:30', city.header.timeZone, 0);
  let [metres, seconds] = [0, 0];
  for (const hour of hours) {
    const at = monday + hour * HOUR;
    const traffic = new Traffic(city, at);
    for (const arc of arcs) {
      metres += trafficLoad(hour) * city.sections.metres[sectionOf(arc)];
      seconds += trafficLoad(hour) * (traffic.exitTime(arc, at, 1, true) - at);
    }
  }
  return metres / seconds / 0.44704;
}
