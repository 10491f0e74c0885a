/* Makes a travel plan in a worker, which holds it until the worker is ended. Nothing is stored. */
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { nowInstant } from '../../calendar/clock.ts';
import { openPack } from '../../city/pack.ts';
import { asSpoken } from '../../city/translations.ts';
import { orUnreadable, type Unreadable } from '../../import/files/encodings.ts';
import type { Source } from '../../import/files/source.ts';
import { readPeople } from '../../import/people.ts';
import { filesOf, MOST_PRINTED_TOGETHER } from '../../questions/travel-plan/files.ts';
import { mapOf } from '../../questions/travel-plan/report.ts';
import { totalsOf } from '../../questions/travel-plan/totals.ts';
import { type PlanSettings, travelPlanFor } from '../../questions/travel-plan/travel-plan.ts';
import type { Totals, TravelPlan } from '../../routing/commute/plan.ts';
import { noteTexts } from '../../words/note-text.ts';
import { headlines, whenText } from '../../words/travel-plan-text.ts';

export interface PlanView {
  site: string;
  when: string;
  totals: Totals;
  headlines: string[][];
  notes: string[];
  map: ReturnType<typeof mapOf>;
  hasPrintedPages: boolean;
}

const MAP = { textShare: 0.024, widthToHeight: 1.35 };

export class Planner {
  private made?: [TravelPlan, Totals];

  async plan(
    pack: ArrayBuffer,
    source: Source,
    settings: PlanSettings,
    onProgress: (done: number, all: number) => void,
  ): Promise<PlanView | Unreadable> {
    const people = await orUnreadable(readPeople(source));
    if ('previews' in people) return people;
    const plan = travelPlanFor(asSpoken(openPack(new Uint8Array(pack))), people, settings, nowInstant(), onProgress);
    const totals = totalsOf(plan);
    this.made = [plan, totals];
    return {
      site: plan.site.name,
      when: whenText(plan),
      totals,
      headlines: headlines(plan, totals),
      notes: noteTexts(plan.notes, plan.city.header.timeZone),
      map: mapOf(plan, MAP.textShare, MAP.widthToHeight),
      hasPrintedPages: totals.planned > 0 && totals.planned <= MOST_PRINTED_TOGETHER,
    };
  }

  /** One of the plan's files, or plan.zip for them all. */
  file(wanted: string): Blob {
    const parts: Blob[] = [];
    const zip = new Zip((_, bytes) => parts.push(new Blob([bytes as Uint8Array<ArrayBuffer>])));
    for (const [path, text] of filesOf(...this.made!)) {
      if (path === wanted) return new Blob([text]);
      if (wanted !== 'plan.zip') continue;
      const entry = new ZipDeflate(path, { level: 1 });
      zip.add(entry);
      entry.push(strToU8(text), true);
    }
    zip.end();
    return new Blob(parts);
  }
}
