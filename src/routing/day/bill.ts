/* What a day's moves cost, with each stay as long as it really is. */
import { HOUR, MINUTE } from '../../calendar/clock.ts';
import type { Place } from '../../places/place.ts';
import { billFor } from '../advice/searching/pricing.ts';
import { joinPurchases, type Purchase } from '../money/cost.ts';
import { isAt, type Move } from './moves.ts';

/** Long enough to see a child through the gate, and nobody pays to park for it. */
const SETTING_DOWN_SECONDS = 15 * MINUTE;

const driveOf = ({ parts }: Move): { depart: number; arrive: number } | undefined =>
  parts.at(-1)!.option.candidate.legs.find(({ mode }) => mode === 'car');

/** One for each move. A car that is not yet driven on is not yet charged for, and none is at home. */
export function purchasesOf(moves: readonly Move[], home: Place): Purchase[] {
  return moves.map((move, i) => {
    const purchase = joinPurchases(
      move.parts.map(({ context, option }) => billFor(context, option.candidate).purchase),
    );
    if (move.vehicle !== 'car') return purchase;
    const next = moves.slice(i + 1).find(({ vehicle }) => vehicle === 'car');
    const seconds = next ? driveOf(next)!.depart - driveOf(move)!.arrive : 0;
    const isPaid = seconds > SETTING_DOWN_SECONDS && !isAt(move.stands.car!, home);
    const stayHours = Math.ceil(seconds / (HOUR / 4)) / 4;
    const drives = purchase.drives.map((drive) => ({ ...drive, parks: isPaid ? drive.parks : undefined, stayHours }));
    return { ...purchase, drives };
  });
}
