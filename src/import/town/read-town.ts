import { counted } from '../../city/text.ts';
import { InputError } from '../../input-error.ts';
import type { MapDraft, TimetableDraft } from '../draft.ts';
import type { Folder } from '../files/source.ts';
import type { Report } from '../report.ts';
import { mapDraft, timetableDraft } from './drafts.ts';
import { tilesOf } from './picture-tiles.ts';
import { readDrawing } from './read-drawing.ts';

export interface TownDraft {
  timeZone: string;
  map: MapDraft;
  timetable: TimetableDraft;
}

export async function readTown(folder: Folder, report: Report): Promise<TownDraft> {
  report.begin(`Reading ${folder.name}`);
  const { drawing, picture } = await readDrawing(folder, report);
  const { junctions, sections, timeZone } = drawing;
  if (sections.length === 0)
    throw new InputError(`${folder.name}: sections.csv has no rows`, 'join at least two junctions');
  report.tell(`${folder.name}: ${counted(junctions.length, 'junction')}, ${counted(sections.length, 'section')}.`);
  const map = mapDraft(drawing);
  if (picture?.isMap) {
    report.begin('Cutting the picture into tiles');
    map.pictures = tilesOf(picture, `The picture in ${folder.name}`);
  }
  return { timeZone, map, timetable: timetableDraft(drawing) };
}
