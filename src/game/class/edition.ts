/*
 * Which rules something was played under. Codes and stored goes say so, and moves are replayed only under their own, so no
 * earlier rule has to be kept.
 */
import crc32 from 'crc-32';
import { derived } from '../../city/city.ts';
import { liesOf } from '../../environment/arc-kinds.ts';
import { InputError } from '../../input-error.ts';
import { t } from '../../language/message.ts';
import { type Board, namedEnds } from '../board/board.ts';
import { CODE_VERSION, type Edition, FIGURES_BITS, markOf } from './envelope.ts';

/** How a board is known in codes and in what is stored. */
export interface Stamp {
  /** The first is the one that is written. Version 2 wrote the second. */
  boardMarks: [number, number];
  edition: Edition;
}

export const stampOf = derived((board: Board): Stamp => {
  const { roads, fingerprint, parkingSeconds } = board;
  const { sections, speeds, header } = roads;
  const { home, school } = namedEnds(board);
  const figures = [
    [home, school, parkingSeconds, JSON.stringify(header.traffic)],
    [liesOf(roads), sections.speedsForward, sections.speedsBackward, speeds.thousandths.values],
  ];
  return {
    boardMarks: [markOf(fingerprint), markOf(fingerprint + 181 * (home + 1) + 32_749 * (school + 1))],
    edition: { version: CODE_VERSION, figures: (crc32.str(String(figures)) >>> 0) % 2 ** FIGURES_BITS },
  };
});

/** What was stored with no edition is older than any that has one. */
export const isSameEdition = (a: Edition | undefined, b: Edition): boolean =>
  a?.version === b.version && a.figures === b.figures;

/** A teacher's code of an earlier version need only be for these streets and this timetable. */
export function checkBoard(board: Board, { boardMark, edition }: { boardMark: number; edition: Edition }): void {
  const own = stampOf(board);
  if (own.boardMarks.includes(boardMark) && (edition.version < CODE_VERSION || isSameEdition(edition, own.edition)))
    return;
  throw new InputError(
    t(
      'That challenge is for another city, or another version of {city}; open the same city as the teacher, and update Wayleaf on both devices.',
      { city: board.city.header.name },
    ),
  );
}
