/* A whole lesson of rush hour, on the teacher's tablet and the pupils', with only codes passing between them. */
import Papa from 'papaparse';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { sum } from '../../src/city/lists.ts';
import { boardOf } from '../../src/game/board/board.ts';
import { stampOf } from '../../src/game/class/edition.ts';
import { inLatestGames } from '../../src/game/class/latest.ts';
import { Way } from '../../src/game/rush/choices.ts';
import { dayCode, readDay } from '../../src/game/rush/codes.ts';
import * as own from '../../src/game/rush/commuter.ts';
import { effectsOf, findingsOf } from '../../src/game/rush/findings.ts';
import { withChoice, withName, withNewTablet, withoutPupil } from '../../src/game/rush/register.ts';
import {
  codeOf,
  finished,
  nameAt,
  rushCsv,
  stageOf,
  withDay,
  withoutVote,
  withVote,
} from '../../src/game/rush/session.ts';
import { prizesOf, standingsOf } from '../../src/game/rush/standings.ts';
import { PupilData, TeacherData } from '../../src/game/saved.ts';
import { outlookOf, runDay } from '../../src/game/views/rush-views.ts';
import { builtInCity } from '../support/real-cities.ts';

const board = boardOf(await builtInCity());
const { edition, boardMarks } = stampOf(board);

/** Whatever either side keeps goes through what is stored, as it would over a reload. */
function classroom() {
  let joined = 0;
  const room = {
    game: {
      id: 0,
      name: '',
      cityName: '',
      isSolo: false,
      edition,
      boardMark: boardMarks[0],
      session: 0,
      town: 2,
      days: 4,
      corridors: ['a', 'b', 'c'],
      pupils: [],
      played: [],
      policies: [],
    },
    shown: () => readDay(dayCode(codeOf(room.game))),
    tap(change, ...more) {
      [room.game] = v.parse(TeacherData, { version: 2, sessions: [], rushes: [change(room.game, ...more)] }).rushes;
    },
    run: () => room.tap(withDay, runDay(board, room.game)),
    names: () => room.game.pupils.map(({ seat }) => nameAt(room.game, seat)),
    join(nickname, number) {
      const tablet = {
        kept: own.newCommuter(++joined, room.shown(), nickname, number - 1, joined / 100),
        keep(change, ...more) {
          [tablet.kept] = v.parse(PupilData, {
            version: 1,
            pupils: [],
            commuters: [change(tablet.kept, ...more)],
          }).commuters;
          return tablet;
        },
        scan() {
          own.checkNextCode(readDay(tablet.kept.code), room.shown());
          return tablet.keep(own.withCode, room.shown(), outlookOf(board, room.shown(), tablet.kept.seat).yesterday);
        },
        choose: (way) => tablet.keep(own.withWayOn, own.dayIn(readDay(tablet.kept.code)), way),
        handIn: (how = 'typed') => room.tap(withChoice, own.codesOf(tablet.kept)[how]),
      };
      return tablet;
    },
  };
  return room;
}

function totalsAgree(room, tablets) {
  const { data } = Papa.parse(rushCsv(room.game, String).trim(), { header: true, dynamicTyping: true });
  const standings = standingsOf(room.game.played, room.game.pupils);
  expect(standings).toHaveLength(tablets.length);
  for (const tablet of tablets) {
    const { total, place } = own.resultOf(tablet.scan().kept);
    const { seat } = tablet.kept;
    expect(standings.find((each) => each.seat === seat)).toMatchObject({ points: total, place });
    expect(sum(data.filter(({ number }) => number === seat + 1).map(({ points }) => points))).toBe(total);
  }
  return data;
}

test('with absent, late and namesake pupils, each has one total on their tablet, the podium and the CSV', () => {
  const room = classroom();
  const [fox, absent, sam, namesake, missed, joker] = [
    ['Fox', 1],
    ['Owl', 2],
    ['Sam', 5],
    ['Sam', 5],
    ['Wren', 9],
    ['Poo', 12],
  ].map(([nickname, number]) => room.join(nickname, number).choose(Way.road1));
  for (const tablet of [fox, absent, sam.choose(Way.walk), joker]) tablet.handIn();
  expect(() => namesake.handIn()).toThrow(/Sam has number 5 already.*have the other pupil tap Change number/);
  namesake.keep(own.atSeat, 5).choose(Way.road2).handIn();
  room.tap(withName, 11, ' Newt ');
  room.run();
  expect(room.names()).toEqual(['Fox', 'Owl', 'Sam (5)', 'Sam (6)', 'Newt']);
  expect([4, 5].map((seat) => room.game.played[0].scores[seat].way)).toEqual([Way.walk, Way.road2]);

  room.tap(withVote, 'bus-lane');
  const late = room.join('Hare', 20);
  for (const tablet of [fox.scan(), sam.scan(), namesake.scan(), missed.scan(), late]) tablet.choose(Way.bus).handIn();
  joker.scan().choose(Way.bus).handIn('scanned');
  expect(missed.kept.points).toEqual({});
  room.run();
  expect(room.names()).toEqual(['Fox', 'Owl', 'Sam (5)', 'Sam (6)', 'Wren', 'Newt', 'Hare']);
  expect(room.game.played[1].scores[1].way).toBe(Way.road1);

  room.tap(withVote, 'charge');
  for (const tablet of [absent, sam, late, missed]) tablet.scan().choose(Way.bus).handIn();
  room.run();
  room.tap(withVote, 'nothing');
  for (const tablet of [fox, absent, late]) tablet.scan().choose(Way.bus).handIn();
  room.run();

  const rows = totalsAgree(room, [fox, absent, sam, namesake, missed, joker, late]);
  const daysOf = (name) => rows.filter(({ nickname }) => nickname === name).map(({ day }) => day);
  expect(['Owl', 'Wren', 'Hare'].map(daysOf)).toEqual([
    [1, 2, 3, 4],
    [2, 3, 4],
    [2, 3, 4],
  ]);
  expect([absent, late].map(({ kept }) => own.resultOf(kept).unseen)).toEqual([
    room.game.played[0].scores[1].points,
    0,
  ]);
  expect(prizesOf(room.game.played, room.game.pupils).filter(([, seat]) => seat === 8 || seat === 19)).toEqual([]);
  expect(effectsOf(room.game.played, room.game.policies).map(({ policy }) => policy)).toEqual(['bus-lane', 'charge']);
  expect(findingsOf(room.game.played, room.game.policies).map(({ code }) => code)).toEqual(
    expect.arrayContaining(['crowd', 'car-and-bus', 'drivers', 'best-policy']),
  );
});

describe('after a first day', () => {
  function begun() {
    const room = classroom();
    const [fox, owl] = [room.join('Fox', 1), room.join('Owl', 2)];
    for (const tablet of [fox, owl]) tablet.choose(Way.road1).handIn();
    const twin = room.join('Twin', 1).choose(Way.bus);
    room.run();
    room.tap(withVote, 'new-road');
    return { room, fox, owl, twin };
  }

  test('a typed code with another’s number does not replace their choice', () => {
    const { room, fox, twin } = begun();
    fox.scan().choose(Way.road2).handIn();
    expect(() => twin.scan().choose(Way.bus).handIn()).toThrow('Fox has number 1 already');
    twin.keep(own.atSeat, 6).choose(Way.bus).handIn();
    twin.keep(own.atSeat, 7).choose(Way.bus).handIn();
    expect(room.game.pupils.map(({ seat, way }) => [seat, way])).toEqual([
      [0, Way.road2],
      [1, undefined],
      [7, Way.bus],
    ]);
    expect(twin.kept.points).toEqual({});
    expect(() => fox.keep(own.atSeat, 9).choose(Way.bus).handIn()).toThrow('Fox has played as number 1');
  });

  test('an undone vote voids the choices that were made under it', () => {
    const { room, fox } = begun();
    fox.scan().choose(Way.newRoad).handIn();
    room.join('Hare', 3).choose(Way.bus).handIn();
    room.tap(withoutVote);
    expect([stageOf(room.game), room.names()]).toEqual(['voting', ['Fox', 'Owl']]);
    room.tap(withVote, 'charge');
    expect(() => fox.handIn()).toThrow('Fox chose before the vote was changed');
    expect(fox.scan().kept.ways).toEqual({ 0: Way.road1 });
    fox.choose(Way.bus).handIn();
    expect(() => fox.scan()).toThrow('Wait for the next one');
  });

  test('the game can end early, with totals for the days that were played', () => {
    const { room, fox, owl } = begun();
    fox.scan().choose(Way.bus).handIn();
    const late = room.join('Hare', 3).choose(Way.bus);
    late.handIn();
    room.tap(finished);
    expect([stageOf(room.game), room.game.policies]).toEqual(['over', []]);
    totalsAgree(room, [fox, owl]);
    expect(own.resultOf(late.scan().kept)).toBeUndefined();
  });

  test('a removed pupil leaves no points to whoever takes their number, and one on a new tablet keeps theirs', () => {
    const { room, owl } = begun();
    owl.scan().choose(Way.bus);
    room.tap(withoutPupil, 1);
    expect(() => owl.handIn()).toThrow('Number 2 is not in the class');
    room.tap(withNewTablet, 0);
    const tablets = [room.join('Foxy', 1), room.join('Hare', 2)];
    for (const tablet of tablets) tablet.choose(Way.bus).handIn();
    room.run();
    room.tap(finished);
    expect(totalsAgree(room, tablets).map(({ nickname, day }) => `${nickname} ${day}`)).toEqual([
      'Fox 1',
      'Fox 2',
      'Hare 2',
    ]);
  });

  test('a way that the pupil’s home does not allow is not run', () => {
    const { room, fox } = begun();
    fox.scan().choose(Way.walk).handIn();
    room.run();
    expect(room.game.played[1].scores[0].way).toBe(Way.road1);
  });
});

test('everyone who shares a tablet can carry on with its latest games', () => {
  const turns = ['a1', 'b1', 'b2', 'c1', 'c2', 'c3', 'b3'];
  expect(inLatestGames(turns, ([game]) => game)).toEqual(turns.slice(1));
});
