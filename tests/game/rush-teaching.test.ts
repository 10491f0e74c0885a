/* What rush hour teaches and whom it rewards, over twenty sessions. */
import { describe, expect, test } from 'vitest';
import { sum } from '../../src/city/lists.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { isDriving, Way } from '../../src/game/rush/choices.ts';
import { advisedOf, playDay } from '../../src/game/rush/days.ts';
import { changeOf, effectsOf, findingsOf } from '../../src/game/rush/findings.ts';
import { morningOf } from '../../src/game/rush/morning.ts';
import { bestOf, dayOf, meansOf } from '../../src/game/rush/scores.ts';
import { MOST_METRES, settingOf } from '../../src/game/rush/setting.ts';
import { prizesOf, standingsOf } from '../../src/game/rush/standings.ts';
import { builtInCity } from '../support/real-cities.ts';
import { classOf, gameOf } from '../support/rush.ts';

const board = boardOf(await builtInCity());
const settings = classOf((session) => settingOf(board, session), 20);
const mean = (values) => sum(values) / values.length;
const count = (values, isCounted) => values.filter(isCounted).length;

describe('a policy', () => {
  const votes = ['bus-lane', 'charge', 'park-and-ride'];
  const games = settings.map((setting, session) => gameOf(setting, session, votes));
  const [lanes, charges, sites] = votes.map((_, i) => games.map((days) => effectsOf(days, votes)[i]));
  const isCleaner = (effect) => effect.with.grams < effect.without.grams;

  test('a bus lane and a charge cut CO₂e, against the same day without them and against the day before', () => {
    expect(count(lanes, isCleaner)).toBeGreaterThanOrEqual(19);
    expect(count(charges, isCleaner)).toBe(20);
    expect(count(games, (days) => days[1].grams < days[0].grams && days[2].grams < days[1].grams)).toBe(20);
  });

  test('classmates do not leave the bus on the day of a charge', () => {
    const riders = ({ scores }) => count(scores, ({ way }) => way === Way.bus);
    expect(count(games, (days) => riders(days[2]) < riders(days[1]))).toBe(0);
  });

  test('while most still drive, a charge cuts CO₂e, a Park & Ride usually does, and a new road adds to it', () => {
    const [charge, site, road] = ['charge', 'park-and-ride', 'new-road'].map((vote) =>
      count(
        settings.map((setting, session) => effectsOf(gameOf(setting, session, [vote]), [vote])[0]),
        isCleaner,
      ),
    );
    expect(charge).toBe(20);
    expect(site).toBeGreaterThanOrEqual(13);
    expect(road).toBeLessThanOrEqual(2);
  });

  test('a Park & Ride that adds CO₂e is shown to have tempted people into cars', () => {
    const worse = sites.filter(
      (effect) => changeOf(effect.with.grams, effect.without.grams).percent > 10 && !isCleaner(effect),
    );
    expect(worse.filter(({ tookCar }) => tookCar === 0)).toEqual([]);
  });

  test('the day without it is the day that a vote for no change would have given', () => {
    const { seconds, grams, scores, without } = gameOf(settings[3], 3, ['bus-lane', 'nothing'])[2];
    expect([games[3][2].without, without]).toEqual([{ seconds, grams, ways: scores.map(({ way }) => way) }, undefined]);
  });

  test('takes the credit for a pupil who leaves the car, and not for one who changes road', () => {
    const outlook = { policies: ['charge'], yesterday: classOf(() => Way.road1) };
    const chosen = new Map(classOf((seat) => [seat, [Way.bus, Way.road2][seat]]));
    const { without } = playDay(settings[0], 0, outlook, chosen);
    const ways = outlook.yesterday.with(1, Way.road2);
    expect(without).toEqual({ ...meansOf(morningOf(settings[0], ways, [])), ways });
  });

  test('the ending names the one that did most in this class', () => {
    for (const days of games) {
      const shares = effectsOf(days, votes).map((effect) => effect.with.grams / effect.without.grams);
      const { percent } = findingsOf(days, votes).find(({ figure }) => figure === 'grams');
      expect(percent).toBeCloseTo(100 * (1 - Math.min(...shares)), -0.1);
    }
  });
});

describe('a home', () => {
  const kindOf = ({ ways }) => (ways.includes(Way.walk) ? 'walk' : ways.includes(Way.cycle) ? 'cycle' : 'far');

  test('allows walking and cycling if it is near enough, and every class has some that are', () => {
    for (const { homes } of settings.slice(0, 4)) {
      const kinds = homes.map(({ metres }) =>
        metres <= MOST_METRES.walk ? 'walk' : metres <= MOST_METRES.cycle ? 'cycle' : 'far',
      );
      expect(homes.map(kindOf)).toEqual(kinds);
      expect(new Set(kinds.slice(0, 10)).size).toBe(3);
    }
  });

  test('has a way that scores 100, however bad the jams', () => {
    const ways = classOf((seat) => (seat % 4 === 0 ? Way.bus : Way.road1));
    const scoresOf = (each) => dayOf(settings[0], morningOf(settings[0], each, [])).scores;
    const better = scoresOf(ways).map(({ allowed }, seat) => scoresOf(ways.with(seat, allowed.way))[seat].points);
    expect(Math.min(...better)).toBeGreaterThanOrEqual(97);
  });

  test('wins no prize for being near', () => {
    const [near, far] = [4, 0];
    const ways = classOf((seat) => ({ [near]: Way.walk, [far]: Way.bus })[seat] ?? Way.road1);
    const days = [dayOf(settings[0], morningOf(settings[0], ways, ['bus-lane']))];
    const prizes = prizesOf(days, [{ seat: near }, { seat: far }]);
    expect(Object.fromEntries(prizes)).toMatchObject({ quickest: far, 'own-way': far });
  });

  test('counts for less than how its pupil plays', () => {
    const styles = [bestOf, advisedOf, (offers) => offers.find(({ way }) => isDriving(way))];
    const rows = settings.flatMap((setting, session) => {
      const styleAt = (seat) => (seat + session) % styles.length;
      const days = gameOf(setting, session, ['bus-lane', 'charge', 'nothing'], 30, (offers, seat) =>
        styles[styleAt(seat)](offers),
      );
      return standingsOf(
        days,
        classOf((seat) => ({ seat })),
      ).map((row) => ({ ...row, style: styleAt(row.seat), kind: kindOf(setting.homes[row.seat]) }));
    });
    const thoughtful = ['walk', 'cycle', 'far'].map((kind) =>
      mean(rows.filter((row) => row.style === 0 && row.kind === kind).map(({ points }) => points / 4)),
    );
    expect(Math.max(...thoughtful) - Math.min(...thoughtful)).toBeLessThan(5);
    expect(rows.filter(({ place, style }) => place === 1 && style !== 0)).toEqual([]);
  });
});
