/*
 * A queue model of traffic (Gawron, 1998). A link takes a least time to cross, lets out so many cars an hour, first in and
 * first out, and holds only so many. One that is full holds up those behind it, so jams spread backwards. Everything is a
 * whole number, so every device gets the same day.
 */
import { HOUR } from '../../calendar/clock.ts';

export interface Link {
  freeSeconds: number;
  carsAnHour: number;
  /** In cars. */
  room: number;
}

/** Some cars that travel together. */
interface Platoon {
  cars: number;
  departs: number;
  links: readonly number[];
}

/** Whoever has been blocked for this long squeezes in, as drivers do, so that a ring of full links cannot lock for ever. */
const PATIENCE_SECONDS = 120;

interface Entry {
  platoon: number;
  step: number;
  entered: number;
}

export interface Flow {
  /** By platoon: when it entered each of its links, and then when it left the last. */
  times: number[][];
  /** When one more car that entered a link at some time would have left it. */
  exitOf(link: number, entered: number): number;
}

export function flowOf(links: readonly Link[], platoons: readonly Platoon[]): Flow {
  const times = platoons.map((): number[] => []);
  const used = [...new Set(platoons.flatMap((platoon) => platoon.links))].toSorted((a, b) => a - b);
  // `opens` is in cars × seconds ÷ hours, which keeps it whole: the link may let a platoon out once the clock has reached it.
  const states = links.map(() => ({ entries: [] as Entry[], head: 0, cars: 0, opens: 0, blockedSince: Infinity }));
  const travelling = new Set(platoons.keys());
  const enter = (platoon: number, step: number, now: number): void => {
    times[platoon].push(now);
    const state = states[platoons[platoon].links[step]];
    if (!state) return void travelling.delete(platoon);
    state.entries.push({ platoon, step, entered: now });
    state.cars += platoons[platoon].cars;
  };

  const order = [...platoons.keys()].toSorted((a, b) => platoons[a].departs - platoons[b].departs);
  for (let now = 0, next = 0; travelling.size > 0; now++) {
    for (; next < order.length && platoons[order[next]].departs <= now; next++) enter(order[next], 0, now);
    // Links take turns to go first, so that none always wins the room where they merge.
    for (let turn = 0; turn < used.length; turn++) {
      const link = used[(turn + now) % used.length];
      const state = states[link];
      const entry = state.entries[state.head];
      if (!entry) continue;
      const { freeSeconds, carsAnHour } = links[link];
      if (now < entry.entered + freeSeconds || now * carsAnHour < state.opens) continue;
      const { cars, links: route } = platoons[entry.platoon];
      const onward = route[entry.step + 1];
      const isBlocked =
        onward !== undefined && states[onward].cars > 0 && states[onward].cars + cars > links[onward].room;
      if (isBlocked && now - (state.blockedSince = Math.min(state.blockedSince, now)) < PATIENCE_SECONDS) continue;
      state.opens = Math.max(state.opens, (now - 1) * carsAnHour + 1) + cars * HOUR;
      state.cars -= cars;
      state.head++;
      state.blockedSince = Infinity;
      enter(entry.platoon, entry.step + 1, now);
    }
  }

  const exitOf = (link: number, entered: number): number => {
    const ahead = states[link].entries.findLast((entry) => entry.entered <= entered);
    return Math.max(entered + links[link].freeSeconds, ahead ? times[ahead.platoon][ahead.step + 1] : 0);
  };
  return { times, exitOf };
}
