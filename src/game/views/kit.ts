/* What the screens need of a board before any round is played, as plain data. */
import type { Path, Point } from '../../city/geometry.ts';
import { roadName, sectionPath } from '../../city/streets.ts';
import { rowsOf } from '../../city/table.ts';
import type { Board } from '../board/board.ts';
import { type Stamp, stampOf } from '../class/edition.ts';
import { junctionText } from '../labels.ts';
import { briefed } from '../missions/mission.ts';
import { missionsOf, numbersByPlace } from '../missions/missions.ts';

export interface GameKit extends Stamp {
  plan: {
    junctions: { name: string; point: Point; hasStop: boolean; site: string }[];
    sections: { name: string; path: Path }[];
    /** The board has only some of the city's streets. */
    isSelection: boolean;
  };
  missions: ReturnType<typeof briefed>[];
  numbersByPlace: number[];
}

export function planOf(board: Board): GameKit['plan'] {
  const { city, roads, stopsAt, siteAt } = board;
  return {
    junctions: rowsOf(roads.junctions).map((junction) => ({
      name: junctionText(board, junction),
      point: roads.junctions.point.at(junction),
      hasStop: stopsAt.at(junction).length > 0,
      site: siteAt[junction],
    })),
    sections: rowsOf(roads.sections).map((section) => ({
      name: roadName(roads, section),
      path: sectionPath(roads, section),
    })),
    isSelection: !city.header.estimated.includes('streets'),
  };
}

export const kitOf = (board: Board): GameKit => ({
  plan: planOf(board),
  missions: missionsOf(board).map(briefed),
  numbersByPlace: numbersByPlace(board),
  ...stampOf(board),
});
