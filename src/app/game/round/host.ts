import type { Go } from '../../../game/saved.ts';

/** Whoever shows a round keeps its progress, so that a reload resumes it. */
export interface RoundHost {
  /** Which round this is, from 1, where there are several. */
  place?: { number: number; count: number };
  /** In a class, everyone plays both ways, once. */
  isClass: boolean;
  /** The go without the device leads straight on, and shows nothing of the answer. */
  holdsBack?: boolean;
  nextLabel: string;
  save(go: Go): void;
  /** Is told of a score got without the device, and says whether it is a personal best. */
  record?(score: number): boolean;
  leave(): void;
  next(): void;
}
