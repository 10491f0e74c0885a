import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src/city/lists.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { readChallenge } from '../../src/game/class/codes.ts';
import { stampOf } from '../../src/game/class/edition.ts';
import { POLICIES, Way } from '../../src/game/rush/choices.ts';
import { choiceCode, dayCode, readChoice, readDay } from '../../src/game/rush/codes.ts';
import { forecastOf, playDay, waysToday } from '../../src/game/rush/days.ts';
import { morningOf } from '../../src/game/rush/morning.ts';
import { flowOf } from '../../src/game/rush/queue-model.ts';
import { withChoice } from '../../src/game/rush/register.ts';
import { dayOf } from '../../src/game/rush/scores.ts';
import { codeOf, rushCsv, stageOf, withDay } from '../../src/game/rush/session.ts';
import { settingOf } from '../../src/game/rush/setting.ts';
import { prizesOf, standingsOf } from '../../src/game/rush/standings.ts';
import { builtInCity } from '../support/real-cities.ts';
import { classOf, threeMornings } from '../support/rush.ts';

const SEED = { seed: 2000, numRuns: 150 };
const board = boardOf(await builtInCity());
const { edition } = stampOf(board);
const setting = settingOf(board, 0);
const between = (min, max) => fc.integer({ min, max });

describe('the queue model', () => {
  const link = fc.record({ freeSeconds: between(1, 60), carsAnHour: between(300, 3000), room: between(5, 40) });
  const platoon = fc.record({
    cars: between(1, 5),
    departs: between(0, 200),
    links: fc.uniqueArray(fc.nat(5), { maxLength: 5 }),
  });
  const always = (check) =>
    fc.assert(
      fc.property(
        fc.array(link, { minLength: 6, maxLength: 6 }),
        fc.array(platoon, { minLength: 10, maxLength: 60, size: 'max' }),
        (links, platoons) => {
          const { times } = flowOf(links, platoons);
          const visits = links.map((_, index) =>
            platoons.flatMap(({ cars, links: route }, i) => {
              const step = route.indexOf(index);
              return step < 0 ? [] : { cars, entered: times[i][step], left: times[i][step + 1] };
            }),
          );
          check({ links, platoons, times, visits });
        },
      ),
      SEED,
    );

  test('conserves cars: each sets off once, crosses each of its links no faster than it can, and arrives', () =>
    always(({ links, platoons, times }) => {
      expect(times.map((own) => [own[0], own.length])).toEqual(
        platoons.map(({ departs, links: route }) => [departs, route.length + 1]),
      );
      const hurried = platoons.filter(({ links: route }, i) =>
        route.some((each, step) => times[i][step + 1] - times[i][step] < links[each].freeSeconds),
      );
      expect(hurried).toEqual([]);
    }));

  test('is first in, first out', () =>
    always(({ visits }) => {
      expect(
        visits.flatMap((all) => all.filter((a) => all.some((b) => a.entered < b.entered && a.left > b.left))),
      ).toEqual([]);
    }));

  test('lets out no more than a link’s capacity', () =>
    always(({ links, visits }) => {
      const tooMany = visits.flatMap((all, i) =>
        all.filter((first) =>
          all.some(
            (last) =>
              sum(all.filter(({ left }) => left >= first.left && left < last.left).map(({ cars }) => cars)) >
              (Math.max(0, last.left - first.left + 1) * links[i].carsAnHour) / 3600,
          ),
        ),
      );
      expect(tooMany).toEqual([]);
    }));

  test('a full link holds up those behind it, even if they are going elsewhere', () => {
    const wide = { freeSeconds: 10, carsAnHour: 3600, room: 100 };
    const arrival = (room) =>
      flowOf(
        [wide, { freeSeconds: 10, carsAnHour: 120, room }, wide],
        [...classOf((i) => ({ cars: 1, departs: i, links: [0, 1] }), 6), { cars: 1, departs: 6, links: [0, 2] }],
      ).times[6].at(-1);
    expect(arrival(100)).toBe(26);
    expect(arrival(2)).toBeGreaterThan(100);
  });
});

describe('a morning', () => {
  test.each([0, 1, 2, 3])(
    'in session %i one road is a quarter slower than three, and drivers gain when half ride',
    (session) => {
      const { sameRoadMinutes, spreadOutMinutes, halfRideMinutes } = threeMornings(settingOf(board, session));
      expect(sameRoadMinutes).toBeGreaterThan(1.25 * spreadOutMinutes);
      expect(halfRideMinutes).toBeLessThan(spreadOutMinutes);
    },
  );

  test('everyone has a home of their own', () => {
    expect(new Set(setting.homes.map(({ road, backMetres }) => `${road} ${backMetres}`)).size).toBe(40);
  });

  test.each([
    [Way.bus, 'bus-full'],
    [Way.road1, 'car-park-full'],
    [Way.parkAndRide, 'site-full'],
  ])('if all choose way %i, some meet with %s, and none does if few choose it', (way, mishap) => {
    const count = (wayAt) =>
      morningOf(setting, classOf(wayAt), ['park-and-ride']).everyone.filter(
        (each) => each.way === way && each.mishap === mishap,
      ).length;
    expect(count(() => way)).toBeGreaterThan(0);
    expect(count((seat) => (seat < 3 ? way : way === Way.bus ? Way.road2 : Way.bus))).toBe(0);
  });

  test('someone who thinks of taking a crowded bus is told what its riders find, and not to wait behind later ones', () => {
    const ways = classOf((seat) => (seat < 14 ? Way.bus : seat % 3));
    const found = morningOf(setting, ways.with(20, Way.bus), []).pupils[20].seconds;
    expect(Math.abs(morningOf(setting, ways, []).probe(20, Way.bus).seconds - found)).toBeLessThanOrEqual(4 * 60);
  });

  test('a bus lane speeds the bus and slows the cars beside it, and a charge falls on drivers alone', () => {
    const ways = classOf((seat) => (seat < 8 ? Way.bus : Way.road1));
    const [plain, lane, charged] = [[], ['bus-lane'], ['charge']].map(
      (policies) => morningOf(setting, ways, policies).pupils,
    );
    expect([lane[0].seconds < plain[0].seconds, lane[20].seconds > plain[20].seconds]).toEqual([true, true]);
    expect([0, 20].map((seat) => charged[seat].coins - plain[seat].coins)).toEqual([0, 10]);
  });

  test('simulated classmates learn: the last day is quicker than the first', () => {
    const ratios = classOf((session) => {
      const own = settingOf(board, session);
      let outlook = { policies: [], yesterday: [] };
      const days = classOf(() => {
        const ways = waysToday(own, session, outlook, new Map());
        outlook = { policies: [...outlook.policies, 'nothing'], yesterday: ways };
        return dayOf(own, forecastOf(own, outlook));
      }, 4);
      return days[3].seconds / days[0].seconds;
    }, 8);
    expect(Math.max(...ratios)).toBeLessThan(1);
    expect(sum(ratios) / ratios.length).toBeLessThan(0.85);
  });
});

describe('a session', () => {
  const fresh = {
    id: 0,
    name: '',
    cityName: '',
    isSolo: false,
    edition,
    boardMark: 1,
    session: 0,
    town: 2,
    days: 3,
    corridors: ['a', 'b', 'c'],
    pupils: [],
    played: [],
    policies: [],
  };
  const code = (seat, way, nickname, more) =>
    choiceCode({ session: 0, day: 0, seat, way, tag: seat, nickname, ...more });
  const ran = (game) =>
    withDay(game, playDay(setting, 0, codeOf(game), new Map(game.pupils.map(({ seat, way }) => [seat, way]))));

  test('codes come back as they went in', () => {
    const day = fc
      .record({
        edition: fc.constant(edition),
        boardMark: fc.nat(32_767),
        session: fc.nat(4095),
        town: fc.nat(255),
        days: between(3, 4),
        policies: fc.array(fc.constantFrom(...POLICIES), { minLength: 1, maxLength: 3 }),
        yesterday: fc.array(fc.nat(7), { minLength: 30, maxLength: 40 }),
        seats: fc.subarray(classOf((seat) => seat, 40)),
      })
      .map((each) => {
        const seats = each.seats.filter((seat) => seat < each.yesterday.length);
        return {
          ...each,
          seats,
          totals: each.policies.length === each.days ? seats.map((seat) => 400 - 10 * seat) : [],
        };
      });
    const choice = fc.record({
      session: fc.nat(4095),
      day: fc.nat(3),
      seat: fc.nat(39),
      way: fc.nat(7),
      policy: fc.constantFrom(...POLICIES),
      tag: fc.nat(4095),
      nickname: fc.constantFrom('', 'Fox', 'Zoë 🦊'),
    });
    fc.assert(
      fc.property(day, choice, (a, b) => void expect([readDay(dayCode(a)), readChoice(choiceCode(b))]).toEqual([a, b])),
      SEED,
    );
  });

  test('a day’s choice is at most twelve characters to type', () => {
    expect(code(39, 5, '').replaceAll('-', '').length).toBeLessThanOrEqual(12);
  });

  test('names a code that is for another class, another day or another game, a way that is shut, or a number that is taken', () => {
    const game = withChoice(fresh, code(29, 0, 'Fox'));
    expect(() => withChoice(game, code(1, 0, 'Owl', { session: 9 }))).toThrow('Owl’s code is for another class');
    expect(() => withChoice(game, code(1, 0, '', { day: 1 }))).toThrow('No. 2’s code is for day 2');
    expect(() => withChoice(game, code(1, Way.newRoad, 'Owl'))).toThrow('not open today');
    expect(() => withChoice(game, code(29, 0, 'Owl', { tag: 5 }))).toThrow(
      'Fox has number 30 already, on another tablet or turn; have Owl tap Change number and take 40',
    );
    expect(() => withChoice(game, dayCode(codeOf(game)))).toThrow('That is a teacher’s rush hour code');
    expect(() => readChallenge(code(1, 0, 'Owl'))).toThrow('That is a pupil’s rush hour code');
  });

  test('runs to a podium, with a change of mind, a missed day and a latecomer', () => {
    const second = { day: 1, policy: 'bus-lane' };
    let game = ran([code(0, 1, 'Fox'), code(0, 0, 'Fox'), code(1, Way.bus, '=Owl')].reduce(withChoice, fresh));
    expect(stageOf(game)).toBe('voting');
    game = ran(
      [code(0, 2, '', second), code(33, 1, 'Hare', second)].reduce(withChoice, {
        ...game,
        policies: ['bus-lane'],
      }),
    );
    game = ran({ ...game, policies: ['bus-lane', 'charge'] });
    expect(stageOf(game)).toBe('over');
    expect(game.played.map(({ scores }) => [scores.length, scores[0].way, scores[1].way])).toEqual([
      [30, 0, 3],
      [34, 2, 3],
      [34, 2, 3],
    ]);
    expect(standingsOf(game.played, game.pupils)[0].seat).toBe(1);
    expect(prizesOf(game.played, game.pupils)).toContainEqual(['greenest', 1]);
    expect(rushCsv(game, String).trim().split('\r\n')).toHaveLength(9);
    expect(rushCsv(game, String)).toContain('"\'=Owl",2,2,"bus-lane"');
  });
});
