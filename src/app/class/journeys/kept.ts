import { JourneysData, type SavedLesson } from '../../../game/journeys/saved.ts';
import { keptForGame } from '../../game/kept.ts';

export const journeysData = keptForGame('journeys', JourneysData, {
  version: 1,
  lessons: [],
});

export const changeLessons = (change: (lessons: SavedLesson[]) => SavedLesson[]): void =>
  journeysData.change((value) => ({ ...value, lessons: change(value.lessons) }));
