/* Rush hour as plain data for the screens. */
import { type Path, type Point, pointAlong } from '../../city/geometry.ts';
import { arcPath, opposite, roadName, sectionOf } from '../../city/streets.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import type { Board } from '../board/board.ts';
import { checkBoard } from '../class/edition.ts';
import { CODE_VERSION } from '../class/envelope.ts';
import { junctionText } from '../labels.ts';
import type { Policy } from '../rush/choices.ts';
import type { DayCode } from '../rush/codes.ts';
import { advisedOf, forecastOf, playDay } from '../rush/days.ts';
import { type Commute, type Morning, morningOf } from '../rush/morning.ts';
import { type Day, dayOf, offersTo } from '../rush/scores.ts';
import { codeOf, type RushSession } from '../rush/session.ts';
import { type Setting, settingOf } from '../rush/setting.ts';

export interface RushMap {
  work: number;
  site: number;
  corridors: Setting['corridors'];
  newRoad: Path;
  homes: { point: Point; street: string; metres: number }[];
}

export interface Race extends Pick<Morning, 'pupils' | 'everyone'> {
  map: RushMap;
  /** By road. */
  freeSeconds: number[];
}

function mapOf(board: Board, { work, site, corridors, homes, roads: all }: Setting): RushMap {
  const { roads } = board;
  const { junctions, sections } = roads;
  return {
    work,
    site: site.junction,
    corridors,
    newRoad: [all.at(-1)!.from, all.at(-1)!.to].map((junction) => junctions.point.at(junction)),
    homes: homes.map(({ road, backMetres, metres }) => ({
      metres,
      point: pointAlong(arcPath(roads, opposite(road)), backMetres),
      street:
        sections.name.at(sectionOf(road)) || roadName(roads, sectionOf(road)) || junctionText(board, all[road].to),
    })),
  };
}

const raceIn = (board: Board, setting: Setting, { pupils, everyone, roads }: Morning): Race => ({
  map: mapOf(board, setting),
  pupils,
  everyone,
  freeSeconds: roads.map(({ freeSeconds }) => freeSeconds),
});

/** Under other rules the roads on offer may be others, so a game is played to its end under one set. */
function settingFor(board: Board, game: Pick<DayCode, 'edition' | 'boardMark' | 'session'>): Setting {
  checkBoard(board, game);
  if (game.edition.version < CODE_VERSION)
    throw new InputError(
      t(
        'That game of rush hour began under earlier rules, so it cannot go on; have your teacher update Wayleaf and start another.',
      ),
    );
  return settingOf(board, game.session);
}

export const rushMapOf = (board: Board, session: number): RushMap => mapOf(board, settingOf(board, session));

export interface Outlook {
  /** Today, if everyone does as they did yesterday. */
  forecast: Race;
  offers: Commute[];
  advised: number;
  yesterday?: Day;
}

export function outlookOf(board: Board, code: DayCode, seat: number): Outlook {
  const setting = settingFor(board, code);
  const { policies, yesterday } = code;
  const forecast = forecastOf(setting, code);
  const offers = offersTo(setting, seat, forecast);
  return {
    forecast: raceIn(board, setting, forecast),
    offers,
    advised: advisedOf(offers).way,
    yesterday: policies.length > 0 ? dayOf(setting, morningOf(setting, yesterday, policies.slice(0, -1))) : undefined,
  };
}

export function runDay(board: Board, game: RushSession): Day {
  const chosen = new Map(game.pupils.map(({ seat, way }) => [seat, way]));
  return playDay(settingFor(board, game), game.session, codeOf(game), chosen);
}

export function raceOf(board: Board, game: RushSession, ways: number[], policies: Policy[]): Race {
  const setting = settingFor(board, game);
  return raceIn(board, setting, morningOf(setting, ways, policies));
}
